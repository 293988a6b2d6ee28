"""The manual's examples run, its links lead somewhere, and it lists every setting."""

import json
import re
import subprocess

import pytest

from chalicelib.settings import PREFIX, Settings
from tests.support.server import ROOT, Server
from tests.support.subsets import part_like

PAGES = [ROOT / "README.md", ROOT / "web/README.md", *sorted(ROOT.glob("docs/**/*.md"))]
MARK = "--- next ---"


def blocks(text, language):
    return re.findall(rf"^```{language}\n(.*?)^```", text, re.DOTALL | re.MULTILINE)


def test_the_api_examples_give_what_they_show(tmp_path):
    page = (ROOT / "docs/api/README.md").read_text()
    steps = re.findall(r"^\$ (.+)\n([^$].*)?", "".join(blocks(page, "console")), re.MULTILINE)
    script = blocks(page, "sh")[0] + "".join(f"{command}\necho '{MARK}'\n" for command, _ in steps)
    with Server(tmp_path / "data") as server:
        script = "export no_proxy='*'\n" + script.replace("http://127.0.0.1:8000", server.url)
        run = subprocess.run(["bash", "-ec", script], cwd=tmp_path, capture_output=True, text=True)
    assert run.returncode == 0, run.stderr
    outputs = run.stdout.split(MARK)[:-1]
    answered = [
        (json.loads(out), json.loads(shown))
        for out, (_, shown) in zip(outputs, steps, strict=True)
        if shown
    ]
    assert answered
    for actual, shown in answered:
        assert part_like(actual, shown) == shown, actual


def anchors(page):
    headings = re.findall(r"^#+ (.+)", page.read_text(), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_the_settings_page_lists_every_setting_and_no_other():
    listed = re.findall(
        rf"^\| `{PREFIX}(\w+)`", (ROOT / "docs/operating/settings.md").read_text(), re.MULTILINE
    )
    assert sorted(listed) == sorted(name.upper() for name in Settings.model_fields)


def links(page):
    """Each link and picture within the project, as a file and an anchor."""
    prose = re.sub(r"```.*?```|`[^`]*`", "", page.read_text(), flags=re.DOTALL)
    for link in re.findall(r"\]\((?!https?:)([^)]+)\)", prose):
        path, _, anchor = link.partition("#")
        yield (page.parent / path).resolve() if path else page, anchor


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_links_lead_to_a_file_and_a_heading(page):
    for target, anchor in links(page):
        assert target.exists(), target
        assert not anchor or anchor in anchors(target), (target, anchor)


def test_every_page_and_picture_is_reached_from_the_readme():
    reached, waiting = set(), [ROOT / "README.md"]
    while waiting:
        page = waiting.pop()
        reached.add(page)
        if page.suffix == ".md":
            waiting += {target for target, _ in links(page)} - reached
    assert {file for file in ROOT.glob("docs/**/*") if file.is_file()} - reached == set()


def test_the_guide_names_no_route():
    route = re.compile(r"\b(GET|POST|PUT|PATCH|DELETE) /")
    assert [page for page in ROOT.glob("docs/guide/*.md") if route.search(page.read_text())] == []
