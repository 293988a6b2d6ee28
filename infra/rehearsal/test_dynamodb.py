"""The DynamoDB store where calls really overlap, which under moto they never do."""

import os
import re
import subprocess
import sys

import boto3
import httpx
import pytest
from playwright.sync_api import expect

from chalicelib.repos.store.dynamodb import create_table
from infra import ROOT
from infra.rehearsal.conflicts import COUNT_PATH, UNLUCKY
from screenshots import chromium
from tests.browser.live import LiveSite, topic_page
from tests.browser.test_every_page import signed_in
from tests.browser.tour import Tour
from tests.support.groups import Team
from tests.support.server import Server

pytestmark = pytest.mark.usefixtures("account")


def conflicts():
    return httpx.get(os.environ["AWS_ENDPOINT_URL"] + COUNT_PATH, trust_env=False).json()


def test_the_suites_races_hold_through_conflicts():
    before = conflicts()
    files = [file for file in ROOT.glob("tests/**/test_*.py") if "at_once(" in file.read_text()]
    command = [sys.executable, "-m", "pytest", "-p", "infra.rehearsal.racing", "-v", *files]
    subprocess.run(command, cwd=ROOT, check=True)
    assert conflicts() > before


@pytest.fixture
def demo(tmp_path):
    create_table("tour")
    env = {"AWS_DEFAULT_REGION": os.environ["AWS_DEFAULT_REGION"], "AWS_SDK_UA_APP_ID": UNLUCKY}
    with (
        chromium() as browser,
        Server(tmp_path, demo=True, table="tour", env=env) as server,
        LiveSite(browser, server) as site,
    ):
        yield site
    boto3.client("dynamodb").delete_table(TableName="tour")


def test_people_use_the_demo_while_one_transaction_in_five_conflicts(demo):
    visited = list(Tour(signed_in(demo, "maya")).pages("/"))
    assert len(visited) > 20

    team = Team(demo.person("owner"))
    reader = team.add(demo.person("reader")).open(topic_page(team))
    writer = team.owner.open(topic_page(team))
    before, sent = conflicts(), 0
    while conflicts() < before + 3:
        sent += 1
        writer.get_by_role("main").get_by_role("textbox").fill(f"Note {sent}.")
        writer.keyboard.press("Enter")
        expect(reader.get_by_text(f"Note {sent}.")).to_be_visible(timeout=30_000)
    expect(reader.get_by_text(re.compile(r"^Note \d+\.$"))).to_have_count(sent)
