"""What a save does to its target on a machine that others use too."""
import itertools
import os
import struct
import tempfile
from pathlib import Path

import pytest
from helpers import DATA, READERS, ROOT, read, run, save
from paraview import simple
from random_meshes import block

ACL = "system.posix_acl_access"
NOBODY = 65534
suffixes = pytest.mark.parametrize("suffix", [*READERS, ".vtu"])


def convert(target, source=DATA / "cylinder.minf", *flags, **options):
    return run("meshbridge", "convert", "--step", 0, *flags, source, target, **options)


def access_list(user):
    """As Linux stores it: the owner and one more user may write, and the group may read."""
    entries = [(1, 6, -1), (2, 6, user), (4, 4, -1), (16, 6, -1), (32, 0, -1)]
    return struct.pack("<I", 2) + b"".join(struct.pack("<HHi", *entry) for entry in entries)


def access_of(path):
    status = path.stat()
    return (status.st_uid, status.st_gid, status.st_mode,
            os.getxattr(path, ACL) if ACL in os.listxattr(path) else None)


@pytest.fixture(scope="module")
def watched(tmp_path_factory):
    """The environment in which a program prints its syncs, renames and threads."""
    library = tmp_path_factory.mktemp("watch") / "watch.so"
    run("cc", "-shared", "-fPIC", "-o", library, ROOT / "Testing/ParaView/watch_saves.c")
    return {"LD_PRELOAD": str(library)}


@suffixes
def test_owner_mode_and_access_list_stay(tmp_path, suffix):
    listed, plain = tmp_path / f"a{suffix}", tmp_path / f"b{suffix}"
    for path in (listed, plain):
        path.write_text("old")
        if os.geteuid() == 0:
            os.chown(path, 1234, 4321)
        path.chmod(0o2604)
    os.setxattr(listed, ACL, access_list(77))
    # New files would inherit this.
    os.setxattr(tmp_path, "system.posix_acl_default", access_list(88))
    for path in (listed, plain):
        before = access_of(path)
        assert "old file" not in convert(path).stderr
        assert access_of(path) == before and path.read_bytes() != b"old"


def test_owner_that_cannot_be_kept_is_reported():
    with tempfile.TemporaryDirectory() as name:
        target, source, user = Path(name) / "a.jmsh", block().source(), os.geteuid()
        target.write_text("old")
        target.chmod(0o666)
        os.chmod(name, 0o777)
        os.seteuid(user or NOBODY)  # only root can play another user
        try:
            warnings = save(target, source)
        finally:
            os.seteuid(user)
        assert ("may not give it the owner" in warnings) == (target.stat().st_uid != user)
        assert target.stat().st_mode & 0o777 == 0o666


@suffixes
def test_dangling_links_are_written_through(tmp_path, suffix):
    (tmp_path / "store").mkdir()
    link, hop = tmp_path / f"a{suffix}", tmp_path / "store/hop"
    link.symlink_to("store/hop")
    hop.symlink_to("real")
    for _ in ("new", "again"):
        convert(link)
        assert link.is_symlink() and hop.is_symlink()
        assert sorted(os.listdir(tmp_path / "store")) == ["hop", "real"]
    run("meshbridge", "info", link)


def test_links_that_lead_nowhere_are_refused(tmp_path):
    for name, to, cause in [("a.msh", "a.msh", "symbolic links"), ("b.msh", "no/b", "No such")]:
        (tmp_path / name).symlink_to(to)
        assert cause in convert(tmp_path / name, code=2).stderr
        assert (tmp_path / name).is_symlink()


@suffixes
def test_broken_hard_link_is_reported(tmp_path, suffix):
    target = tmp_path / f"a{suffix}"
    target.write_text("old")
    os.link(target, tmp_path / "twin")
    assert convert(target).stderr.count(f"{target}: saved, but that broke a hard link") == 1
    assert (tmp_path / "twin").read_text() == "old"
    assert "hard link" not in convert(target).stderr


@suffixes
def test_file_is_synced_before_its_rename_and_the_folder_after(tmp_path, watched, suffix):
    calls = convert(tmp_path / f"a{suffix}", env=watched).stdout.splitlines()
    renames = [i for i, call in enumerate(calls) if call.startswith("rename")]
    assert renames
    for i in renames:
        assert calls[i].replace("rename", "sync") in calls[:i]
        assert calls[i + 1] == f"sync {tmp_path}"


@pytest.mark.parametrize("flags", [[], ["--space-time"]], ids=str)
def test_mixd_set_is_whole_or_refused_wherever_a_save_stops(tmp_path, watched, flags):
    # The counts agree, so that nothing but the save's own care tells a mixture.
    old, new, target = tmp_path / "old.jmsh", tmp_path / "new.jmsh", tmp_path / "set/a.minf"
    save(old, block(1).source())
    save(new, block(2).renumbered().source())
    target.parent.mkdir()

    def contents():
        return {path.name: path.read_bytes() for path in target.parent.glob("a.*")}
    convert(target, new, *flags)
    after = contents()
    convert(target, old, *flags)
    before, refusals = contents(), 0
    for count in itertools.count(1):
        failed = convert(target, new, *flags, env={**watched, "FAIL_AT": str(count)}, code=None)
        if failed.returncode == 0:
            break
        assert "Input/output error" in failed.stderr and contents() == before
        convert(target, new, *flags, env={**watched, "KILL_AT": str(count)}, code=-9)
        changed = {name for name, content in contents().items() if content != after[name]}
        # With all else in place, only minf.space may still wait for its turn.
        refused = (changed if changed == {"a.minf.space"}
                   else [name for name in after if "minf" in name or "mien" in name])
        if contents() != before:
            refusals += 1
            for name in refused:
                error = run("meshbridge", "info", target.parent / name, code=2).stderr
                assert "save it again" in error
        for name, content in before.items():
            (target.parent / name).write_bytes(content)
    assert refusals >= 5 and len(read(target).cells) == len(read(new).cells)


@pytest.mark.parametrize("variable", ["OMP_NUM_THREADS", "SLURM_CPUS_PER_TASK"])
def test_threads_follow_the_scheduler(tmp_path, watched, variable):
    save(tmp_path / "a.msh", simple.Wavelet(WholeExtent=[0, 30] * 3))

    def threads(**variables):
        quiet = {"OPENBLAS_NUM_THREADS": "1", **watched, **variables}
        # A library may start a thread of its own as it loads.
        working, idle = (run("meshbridge", *words, env=quiet).stdout.count("thread\n")
                         for words in (["info", tmp_path / "a.msh"], ["--help"]))
        return working - idle
    assert threads(**{variable: "1"}) == 0
    assert (threads(MESHBRIDGE_THREADS="2") > 0) == (len(os.sched_getaffinity(0)) > 1)
