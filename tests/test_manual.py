"""The manual's examples run, its links lead somewhere, and it lists every setting."""

import json
import re
import subprocess

import pytest

from chalicelib.settings import PREFIX, Settings
from tests.support.server import ROOT, Server
from tests.support.subsets import part_like

PAGES = [ROOT / "README.md", ROOT / "web/README.md", *sorted(ROOT.glob("docs/*.md"))]
MARK = "--- next ---"


def blocks(text, language):
    return re.findall(rf"^```{language}\n(.*?)^```", text, re.DOTALL | re.MULTILINE)


def test_the_api_examples_give_what_they_show(tmp_path):
    page = (ROOT / "docs/api.md").read_text()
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


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_a_file_and_a_heading(page):
    prose = re.sub(r"```.*?```|`[^`]*`", "", page.read_text(), flags=re.DOTALL)
    for link in re.findall(r"\]\((?!https?:)([^)]+)\)", prose):
        path, _, anchor = link.partition("#")
        target = page.parent / path if path else page
        assert target.exists(), link
        assert not anchor or anchor in anchors(target), link


def test_the_settings_page_lists_every_setting_and_no_other():
    listed = re.findall(
        rf"^\| `{PREFIX}(\w+)`", (ROOT / "docs/settings.md").read_text(), re.MULTILINE
    )
    assert sorted(listed) == sorted(name.upper() for name in Settings.model_fields)


def test_the_readme_lists_every_page():
    linked = set(re.findall(r"\(docs/([\w-]+\.md)", (ROOT / "README.md").read_text()))
    assert linked == {page.name for page in ROOT.glob("docs/*.md")}
