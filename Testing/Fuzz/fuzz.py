"""Fuzzes each parser in turn. Inputs that find a fault are kept in the build's findings folder."""
import argparse
import os
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import jmesh_seeds
import mixd_seeds
import msh_seeds

HERE = Path(__file__).resolve().parent
TARGETS = ["msh", "jmsh", "bmsh", "csg", "minf", "hdf5"]

JMESH_TARGETS = {"jmsh", "bmsh", "csg"}
# JMesh's parsers are so quick that the fuzzer's own work counts. Its entropic schedule, the stacks
# of all allocations and long inputs would each take more time than the parsing. Leaks are still
# looked for at the end.
JMESH_FLAGS = ["-entropic=0", "-reload=0", "-purge_allocator_interval=-1", "-detect_leaks=0",
               f"-max_len={jmesh_seeds.LARGEST}"]
JMESH_SETTINGS = {"ASAN_OPTIONS": "malloc_context_size=0:quarantine_size_mb=16:"
                                  "allocator_release_to_os_interval_ms=-1",
                  **({"TMPDIR": "/dev/shm"} if os.access("/dev/shm", os.W_OK) else {})}


def fuzz(target: str, build: Path, seconds: int) -> bool:
    findings, corpus = build / "findings", build / "corpus" / target
    findings.mkdir(exist_ok=True)
    program = f"{build}/bin/fuzz_{'jmsh' if target == 'csg' else target}"
    settings = {"MESHBRIDGE_THREADS": "1"}
    if target == "hdf5":
        command = [sys.executable, str(HERE / "mutate_hdf5.py"), f"--seconds={seconds}",
                   f"--program={build}/bin/meshbridge_read", f"--findings={findings}"]
    else:
        command = [program, str(corpus), f"-max_total_time={seconds}",
                   "-max_len=8192", "-timeout=60", "-rss_limit_mb=6000", "-print_final_stats=1",
                   f"-artifact_prefix={findings}/{target}-"]
    if target in JMESH_TARGETS:
        command += JMESH_FLAGS
        settings |= JMESH_SETTINGS | ({"MESHBRIDGE_FUZZ_CSG": "1"} if target == "csg" else {})
    log = build / f"fuzz-{target}.log"
    with open(log, "w") as output:
        code = subprocess.run(command, stdout=output, stderr=subprocess.STDOUT,
                              env={**os.environ, **settings}).returncode
    print(f"{target}: {'nothing found' if code == 0 else 'FAULT'}; see {log}", flush=True)
    return code == 0


def sow(build: Path) -> None:
    """The seeds are what our writers and Gmsh save, the files in seeds/, and the tests' cases."""
    for target in TARGETS[:-1]:
        (build / "corpus" / target).mkdir(parents=True, exist_ok=True)
    subprocess.run([build / "bin/meshbridge_unit_tests", "--gtest_filter=*Damage*"], check=True,
                   stdout=subprocess.DEVNULL,
                   env={**os.environ, "MESHBRIDGE_CORPUS": str(build / "corpus")})
    mixd_seeds.write(build / "corpus" / "minf")
    msh_seeds.write(build / "corpus" / "msh")
    for seed in (HERE / "seeds").iterdir():
        shutil.copy(seed, build / "corpus" / seed.suffix[1:])
        if b"CSG" in seed.read_bytes():
            shutil.copy(seed, build / "corpus/csg")
    jmesh_seeds.write([*HERE.glob("seeds/*.jmsh"), *HERE.parent.glob("Cases/jmesh/*")],
                      build / "corpus")
    shutil.copytree(HERE.parent / "Cases/msh", build / "corpus/msh", dirs_exist_ok=True)


def main() -> int:
    parser = argparse.ArgumentParser(prog="./run fuzz", description=__doc__)
    parser.add_argument("build", type=Path, help=argparse.SUPPRESS)
    parser.add_argument("seconds", type=int, nargs="?", default=600)
    parser.add_argument("targets", nargs="*", help="of " + ", ".join(TARGETS))
    arguments = parser.parse_args()
    sow(arguments.build)
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        results = pool.map(lambda target: fuzz(target, arguments.build, arguments.seconds),
                           arguments.targets or TARGETS)
        return 0 if all(list(results)) else 1


if __name__ == "__main__":
    sys.exit(main())
