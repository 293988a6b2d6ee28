"""`make deploy` over a stage that the first release deployed."""

import io
import shutil
import subprocess
import tarfile

import boto3
import pytest

from infra import ROOT
from infra.rehearsal.conftest import Checkout
from infra.rehearsal.deployed import assert_a_post_is_heard, create_admin, sign_in

RELEASE = "79e31dc"


@pytest.mark.usefixtures("account")
def test_an_upgraded_stage_keeps_its_data_and_gains_the_socket(checkout, tmp_path):
    archive = subprocess.run(["git", "archive", RELEASE], cwd=ROOT, capture_output=True)
    if archive.returncode:
        pytest.skip("This copy of the project has no history.")
    released = Checkout(tmp_path / "released")
    for folder in ("chalicelib", "infra"):
        shutil.rmtree(released.folder / folder)
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extractall(released.folder, filter="data")
    released.run("infra", "deploy", "prod")
    create_admin(released)
    (api,) = boto3.client("apigateway").get_rest_apis()["items"]

    checkout.run("infra", "deploy", "prod")
    assert [one["id"] for one in boto3.client("apigateway").get_rest_apis()["items"]] == [api["id"]]
    assert_a_post_is_heard(sign_in())
