"""What users have from a release keeps working: its files, a state file and a script.

The program on its headers is in test_install.py.
"""
import json

import pytest
from helpers import ROOT, run

RELEASE = ROOT / "Testing/Release/65adbff"
RECORDS = {path.stem: json.loads(path.read_text()) for path in sorted(RELEASE.glob("*.json"))}


def differences(seen, recorded, place=""):
    """Where something recorded is missing or has changed. What was added does not count."""
    if isinstance(recorded, dict) and isinstance(seen, dict):
        return [line for key, value in recorded.items()
                for line in differences(seen.get(key), value, f"{place}/{key}")]
    if isinstance(recorded, list) and isinstance(seen, list) and len(seen) == len(recorded):
        return [line for i, pair in enumerate(zip(seen, recorded))
                for line in differences(*pair, f"{place}/{i}")]
    same = seen == (pytest.approx(recorded, rel=1e-12) if isinstance(recorded, float) else recorded)
    return [] if same else [f"{place}: {seen!r}, but the release gave {recorded!r}"]


@pytest.fixture(scope="module")
def seen(tmp_path_factory):
    folder = tmp_path_factory.mktemp("release")
    run("pvpython", RELEASE / "script.py", folder)
    return {name: json.loads((folder / f"seen-{name}.json").read_text()) for name in RECORDS}


@pytest.mark.parametrize("part", ["files", "state", "proxies", "reads", "saves", "comparisons"])
def test_script_sees_what_it_saw_with_the_release(seen, part):
    assert differences(seen[part], RECORDS[part]) == []


def test_script_sets_every_property():
    script = (RELEASE / "script.py").read_text()
    unused = {name for proxy in RECORDS["proxies"].values() for name in proxy
              if name[0].isupper() and not name.endswith("Info") and name not in script}
    assert unused == set()


def test_only_additions_pass():
    recorded = {"arrays": {"u": "1 2"}, "times": [0.5]}
    assert differences({"arrays": {"u": "1 2", "v": "3"}, "times": [0.5], "x": 1}, recorded) == []
    assert len(differences({"arrays": {}, "times": [0.5, 1]}, recorded)) == 2
    assert len(differences({"arrays": {"u": "2 1"}, "times": [0.25]}, recorded)) == 2
