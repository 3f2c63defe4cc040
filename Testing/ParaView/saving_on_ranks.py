"""For test_parallel_saves.py: runs the jobs of FOLDER/jobs.json under `pvbatch --symmetric`.

A job reads a source and saves it in a folder of its own. The record of each has the writer's
messages and the bytes that each rank has written.
"""
import json
import resource
import sys
from pathlib import Path

from paraview import simple


def bytes_written():
    return int(Path("/proc/self/io").read_text().split("wchar:")[1].split()[0])


def do(job, folder, rank=0):
    source = (simple.OpenDataFile(job["source"], **job.get("reader", {})) if job["source"]
              else simple.Wavelet(WholeExtent=[0, 29, 0, 19, 0, 19]))
    source.UpdatePipeline()
    writer = simple.CreateWriter(str(folder / job["target"]), source, **job.get("writer", {}))
    limits, before = resource.getrlimit(resource.RLIMIT_FSIZE), bytes_written()
    if rank == job.get("full disk"):
        resource.setrlimit(resource.RLIMIT_FSIZE, (0, limits[1]))
    writer.UpdatePipeline()
    resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    written = bytes_written() - before
    writer.UpdatePropertyInformation()
    error, warnings = ((writer.SMProxy.GetProperty(name).GetElement(0) or "").replace(
        str(folder), "") for name in ("LastError", "LastWarnings"))
    return {"error": error, "warnings": warnings, "written": written}


if __name__ == "__main__":
    from mpi4py import MPI
    world, top, records = MPI.COMM_WORLD, Path(sys.argv[1]), {}
    for name, job in json.loads((top / "jobs.json").read_text()).items():
        record = do(job, top / name, world.rank)
        records[name] = {**record, "written": world.allgather(record["written"])}
    if world.rank == 0:
        (top / "records.json").write_text(json.dumps(records))
