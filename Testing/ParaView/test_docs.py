"""The examples of the manual run, and its links lead somewhere."""
import re

import pytest
from helpers import DATA, ROOT, run

PAGES = {str(path.relative_to(ROOT)): path.read_text()
         for path in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]}
RUNNERS = {"python": ["pvpython"], "sh": ["bash", "-e"]}


def code(page, language):
    return "\n".join(re.findall(rf"^```{language}\n(.*?)^```", PAGES[page], re.M | re.S))


@pytest.mark.parametrize("page, language", [
    (page, language) for page in PAGES for language in RUNNERS if code(page, language)])
def test_examples_run(tmp_path, page, language):
    (tmp_path / "Data").symlink_to(DATA)
    (tmp_path / "example").write_text(code(page, language))
    assert "ERR|" not in run(*RUNNERS[language], "example", cwd=tmp_path).stderr


@pytest.mark.parametrize("page", PAGES)
def test_links(page):
    for name, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", PAGES[page]):
        target = (ROOT / page).parent / name if name else ROOT / page
        assert target.exists()
        if anchor:
            titles = re.findall(r"^#+ (.*)", target.read_text(), re.M)
            assert anchor in [title.lower().replace(" ", "-") for title in titles]
