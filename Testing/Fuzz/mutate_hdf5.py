"""Changes what H5M and MIR files hold, keeping them valid HDF5, and has meshbridge_read read them.

The seeds are the examples, the tests' cases, the files in MESHBRIDGE_SAMPLES, and any named.
A file that is neither read nor cleanly refused is kept, and the exit code is then 1.
"""
import argparse
import multiprocessing
import os
import random
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import h5py
import numpy as np
from numpy.typing import NDArray

ROOT = Path(__file__).resolve().parents[2]
BATCH = 40
LARGEST_SEED = 200_000
EXTREMES = [0, 1, -1, 2, 3, 4, 8, 10, 255, 2**31 - 1, 2**31, -2**31, 2**32, 2**61 - 1, 2**63 - 1,
            -2**63]
TYPES: list[Any] = ["i1", "u1", ">i2", "i4", "u8", ">i8", "f2", "f4", ">f8", "g", "S3", "V5", "?",
                    "(2,)i4", "(2,2)f8", "i4,f4", h5py.string_dtype(), h5py.vlen_dtype("i4")]
ATTRIBUTES = ["start_id", "default", "global", "class", "is_handle", "variable_length",
              "meshbridge_faces_only", "meshbridge_point", "meshbridge_cell", "meshbridge_mesh",
              "num_vertices", "_x_name", "_x_num_points", "meshbridge_version", "_x_version"]
TEXTS = ["", "text 2 3", "text 1 1", "int8 3 0", "float32 1 0", "GroupId", "GroupSets", "GroupInfo",
         "GroupNames", "GroupSet", "PointGroupSet", "SourceFormat", "vtkGhostType", "é\n"]
NAMES = ["NAME", "CATEGORY", "GLOBAL_ID", "MATERIAL_SET", "DIRICHLET_SET", "GEOM_DIMENSION",
         "GEOM_SENSE_2", "NEUSET_SENSE", "PARALLEL_PARTITION", "OBB", "OBB_ROOT", "poly_indices",
         "var_indices", "children", "quads", "MESHBRIDGE_NAME", "GEOM_SENSE_N_SENSES", "\\FF\\00\\"]


class Mutator:
    """Each method makes one change to an open file."""

    def __init__(self, file: h5py.File, chance: random.Random) -> None:
        self.file, self.chance = file, chance
        self.names: list[str] = []
        file.visit(self.names.append)

    def pick(self, kind: type = h5py.HLObject) -> Any:
        items = (self.file.get(name) for name in self.chance.sample(self.names, len(self.names)))
        return next(item for item in items if isinstance(item, kind)
                    and (getattr(item, "size", 0) or 0) <= LARGEST_SEED)

    def replace(self, old: Any, values: NDArray[Any] | None = None, **options: Any) -> None:
        name, attributes = old.name, dict(old.attrs)
        del self.file[name]
        self.file.create_dataset(name, data=values, **options).attrs.update(attributes)

    def change_values(self) -> None:
        """Ids, counts, indices and flags."""
        data = self.pick(h5py.Dataset)
        values = data[...].astype("f8" if data.dtype.base.kind == "f" else "i8")
        flat = values.reshape(-1)
        for _ in range(self.chance.choice([1, 1, 2, 8])):
            near = int(self.chance.choice(flat)) + self.chance.choice([-1, 0, 0, 1])
            flat[self.chance.randrange(len(flat))] = self.chance.choice(
                [near, near, self.chance.choice(EXTREMES)])
        data[...] = values.astype(data.dtype.base)

    def change_shape(self) -> None:
        data = self.pick(h5py.Dataset)
        rows, *rest = data.shape
        columns = self.chance.choice([0, 1, 2, 3, 4, 5, 7, 10, 14, 20, 27, 28])
        shape = self.chance.choice([(), (0, *rest), (rows - 1, *rest), (rows + 1, *rest),
                                    (rows, columns), (data.size,), (rows, *rest, 1)])
        self.replace(data, np.resize(data[...], shape))

    def claim_size(self) -> None:
        """A table that takes no room in the file."""
        data = self.pick(h5py.Dataset)
        size = self.chance.choice([10**4, 2**20, 2**24, 2**31, 2**40, 2**56])
        shape = self.chance.choice(
            [(size, *data.shape[1:]), (len(data), size), (size, 0), (0, size)])
        self.replace(data, shape=shape, dtype=data.dtype, maxshape=(None,) * len(shape),
                     chunks=self.chance.choice([True, (1,) * len(shape)]))

    def change_type(self) -> None:
        item, kind = self.pick(), np.dtype(self.chance.choice(TYPES))
        if isinstance(item, h5py.Dataset) and kind.kind in "iufb":
            self.replace(item, item[...].astype(kind))
        elif isinstance(item, h5py.Dataset):
            self.replace(item, shape=item.shape, dtype=kind)
        else:
            name = item.name
            del self.file[name]
            self.file[name] = kind

    def change_storage(self) -> None:
        data = self.pick(h5py.Dataset)
        name, flip = data.name, self.chance.getrandbits
        self.replace(data, data[...], compression=self.chance.choice(["gzip", None]),
                     chunks=tuple(self.chance.randint(1, n) for n in data.shape),
                     shuffle=bool(flip(1)), fletcher32=bool(flip(1)))
        if flip(1):
            corner = (0,) * self.file[name].ndim
            _, chunk = self.file[name].id.read_direct_chunk(corner)
            self.file[name].id.write_direct_chunk(
                corner, chunk[:self.chance.randint(1, len(chunk))] + bytes(flip(3)), flip(2))

    def change_attribute(self) -> None:
        item = self.pick()
        name = self.chance.choice([*item.attrs] * 8 + ATTRIBUTES)
        if name == "element_type":
            item.attrs.modify(name, self.chance.randrange(12))
        elif name == "start_id" and name in item.attrs and self.chance.getrandbits(1):
            item.attrs[name] = int(item.attrs[name]) + self.chance.choice([-1, 1, 1000])
        else:
            item.attrs[name] = self.chance.choice([
                self.chance.choice(EXTREMES), self.chance.choice(TEXTS), self.chance.choice(TEXTS),
                np.arange(self.chance.randrange(4)), np.nan, h5py.Empty("i4")])

    def remove(self) -> None:
        item = self.pick()
        if item.attrs and self.chance.getrandbits(1):
            del item.attrs[self.chance.choice(list(item.attrs))]
        else:
            del self.file[item.name]

    def relink(self) -> None:
        """One thing in the place of another, or under a name that has a meaning."""
        item, other = self.pick(), self.pick()
        name = self.chance.choice([item.name, f"{item.parent.name}/{self.chance.choice(NAMES)}"])
        target = self.chance.choice([item, other, h5py.SoftLink(other.name)])
        self.file.pop(name, None)
        self.file[name] = target

    def mutate(self) -> None:
        changes: list[Callable[[], None]] = [
            *[self.change_values] * 4, *[self.change_attribute] * 2, self.change_shape,
            self.claim_size, self.change_type, self.change_storage, self.remove, self.relink]
        wanted = self.chance.choice([1, 1, 2, 4])
        for _ in range(30):
            try:
                self.chance.choice(changes)()
            except (ArithmeticError, LookupError, MemoryError, OSError, RuntimeError,
                    StopIteration, TypeError, ValueError):
                continue  # h5py cannot make this change to this object
            wanted -= 1
            if wanted == 0:
                return


def find_seeds(named: list[Path]) -> list[list[Path]]:
    """The seeds of each format."""
    folders = [ROOT / "Data", ROOT / "Testing/Cases/h5m"]
    if samples := os.environ.get("MESHBRIDGE_SAMPLES"):
        folders += [Path(samples) / "h5m", Path(samples) / "mir"]
    paths = named + [path for folder in folders for path in sorted(folder.iterdir())
                     if path.stat().st_size <= LARGEST_SEED]
    return [[path for path in paths if path.suffix == suffix] for suffix in [".h5m", ".mir"]]


def mutate_file(path: Path, chance: random.Random) -> None:
    with h5py.File(path, "r+") as file, np.errstate(all="ignore"):
        Mutator(file, chance).mutate()


def make_case(seeds: list[list[Path]], seed: int, number: int, folder: Path) -> Path:
    chance = random.Random(f"{seed} {number}")
    source = chance.choice(seeds[number % 4 == 0])
    path = folder / f"{seed}-{number}-{source.name}"
    shutil.copyfile(source, path)
    # Some changes crash HDF5 while it makes them, so each is made in a process of its own.
    child = multiprocessing.get_context("fork").Process(target=mutate_file, args=(path, chance))
    child.start()
    child.join()
    if child.exitcode != 0:
        shutil.copyfile(source, path)
    return path


def run(program: Path, paths: list[Path]) -> tuple[str, str]:
    """What the program says of the files, and its complaint if it fails."""
    try:
        done = subprocess.run([program, *paths], capture_output=True, text=True, errors="replace",
                              timeout=20 + len(paths), check=False)
    except subprocess.TimeoutExpired:
        return "", "it did not finish"
    is_clean = done.returncode == 0 and "HDF5-DIAG" not in done.stderr
    return done.stdout, "" if is_clean else done.stderr or f"exit code {done.returncode}"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("seeds", nargs="*", type=Path, help="more files to start from")
    parser.add_argument("--program", type=Path, default=ROOT / "build/fuzz/bin/meshbridge_read")
    parser.add_argument("--findings", type=Path, default=ROOT / "build/findings")
    parser.add_argument("--seed", type=int, default=1)
    length = parser.add_mutually_exclusive_group(required=True)
    length.add_argument("--seconds", type=float)
    length.add_argument("--count", type=int)
    arguments = parser.parse_args()

    seeds = find_seeds(arguments.seeds)
    count = sys.maxsize if arguments.count is None else arguments.count
    deadline = time.monotonic() + (np.inf if arguments.seconds is None else arguments.seconds)
    done = read = findings = 0
    while done < count and time.monotonic() < deadline:
        with tempfile.TemporaryDirectory() as folder:
            paths = [make_case(seeds, arguments.seed, number, Path(folder))
                     for number in range(done, min(done + BATCH, count))]
            done += len(paths)
            output, batch_complaint = run(arguments.program, paths)
            read += output.count(": read\n")
            if not batch_complaint:
                continue
            alone = {path: run(arguments.program, [path])[1] for path in paths}
            guilty = [path for path in paths if alone[path]]
            findings += len(guilty) or 1
            arguments.findings.mkdir(parents=True, exist_ok=True)
            for path in guilty or paths:
                print(shutil.copy(path, arguments.findings), alone[path][:3000], sep="\n")
            if not guilty:
                print("These fail only together:", batch_complaint[:3000])
    print(f"{done} files, of which {read} were read; {findings} findings")
    return 1 if findings else 0


if __name__ == "__main__":
    sys.exit(main())
