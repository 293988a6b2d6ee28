import os
import shutil
import subprocess
import sys

import boto3
import pytest

from infra import ROOT, chalice_project
from infra.rehearsal.emulator import emulator

STAGE_FILE = """
WESCHEDULE_URL=https://team.example.org
WESCHEDULE_TRANSLATOR=none
ALARM_EMAIL=operator@example.org
"""


class Checkout:
    """A maintainer's copy of the project, so that the real one is left as it is."""

    def __init__(self, folder):
        self.folder = folder
        chalice_project.copy_to(folder)
        shutil.copytree(ROOT / "infra", folder / "infra")
        shutil.copytree(ROOT / "web/dist", folder / "web/dist")
        (folder / ".chalice/prod.env").write_text(STAGE_FILE)

    def forget_deployments(self):
        """Become a checkout that has never deployed."""
        shutil.rmtree(self.folder / ".chalice/deployed")
        shutil.copy(ROOT / ".chalice/config.json", self.folder / ".chalice")

    def run(self, *arguments, stdin="", succeeds=True):
        result = subprocess.run(
            [sys.executable, "-m", *arguments],
            cwd=self.folder,
            input=stdin,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            timeout=900,
        )
        print(result.stdout)
        assert (result.returncode == 0) == succeeds, result.stdout
        return result.stdout


@pytest.fixture(scope="session")
def account(tmp_path_factory):
    """An empty account with a hosted zone."""
    with (
        emulator(tmp_path_factory.mktemp("emulator")) as variables,
        pytest.MonkeyPatch.context() as patch,
    ):
        for name in [name for name in os.environ if name.startswith(("AWS_", "WESCHEDULE_"))]:
            patch.delenv(name)
        patch.delenv("PYTHONDONTWRITEBYTECODE", raising=False)  # See infra/bytecode.py.
        for name, value in variables.items():
            patch.setenv(name, value)
        boto3.client("route53").create_hosted_zone(Name="example.org", CallerReference="rehearsal")
        # The emulator's CloudFormation knows no DKIM tokens, so the mail stack is passed over.
        boto3.client("sesv2").create_email_identity(EmailIdentity="team.example.org")
        yield


@pytest.fixture(scope="session")
def checkout(account, tmp_path_factory):
    return Checkout(tmp_path_factory.mktemp("checkout"))
