"""Run Chalice, and keep its two files in step with the account."""

import json
import shutil
import subprocess
import sys
from collections.abc import Mapping
from pathlib import Path

from chalicelib.aws import rest_api
from chalicelib.domain.core.errors import SetupError
from infra import ROOT, progress
from infra.account import Account

_CHALICE = Path(sys.executable).with_name("chalice")
_FUNCTIONS = ("bounces", "live", "stream", "sweep")


def run(project: Path, *arguments: str, env: Mapping[str, str] | None = None) -> None:
    command = [str(_CHALICE), "--project-dir", str(project), *arguments]
    incomplete = False
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, env=env
    ) as chalice:
        for line in chalice.stdout or ():
            progress.detail(line.rstrip())
            # Chalice only warns, and goes on with a zip that cannot be imported.
            if line.startswith("Could not install dependencies"):
                incomplete = True
                chalice.terminate()
    if incomplete:
        shutil.rmtree(project / ".chalice/deployments", ignore_errors=True)
        raise SetupError("A package in requirements.txt has no build for this Lambda runtime.")
    if chalice.returncode:
        raise SetupError(f"`chalice {arguments[0]}` failed; its message is above.")


def copy_to(project: Path) -> None:
    """Copy what Chalice reads, for work that must not touch the checkout."""
    (project / ".chalice").mkdir(parents=True)
    for name in ("app.py", "requirements.txt", ".chalice/config.json"):
        shutil.copy(ROOT / name, project / name)
    no_bytecode = shutil.ignore_patterns("__pycache__")
    shutil.copytree(ROOT / "chalicelib", project / "chalicelib", ignore=no_bytecode)


def record_roles(project: Path, stage: str, *, api_role: str, jobs_role: str) -> None:
    """Chalice takes a role only as an ARN in its configuration, and an ARN names the account."""
    file = project / ".chalice/config.json"
    config = json.loads(file.read_text())
    settings = config["stages"][stage]
    settings["iam_role_arn"] = jobs_role
    functions = settings.setdefault("lambda_functions", {})
    functions.setdefault("api_handler", {})["iam_role_arn"] = api_role
    file.write_text(json.dumps(config, indent=2) + "\n")


def recall_deployed(project: Path, account: Account) -> None:
    """Rewrite Chalice's record of what it made from what the account holds.

    Chalice writes that record only after a whole deployment, and only on the machine that ran
    it. Without it, Chalice would make a second REST API and could delete nothing.
    """
    resources = [*_functions(account), *_schedule(account), *_api(account)]
    file = project / ".chalice/deployed" / f"{account.stage.name}.json"
    file.parent.mkdir(exist_ok=True)
    record = {"resources": resources, "schema_version": "2.0", "backend": "api"}
    file.write_text(json.dumps(record, indent=2) + "\n")


def _functions(account: Account) -> list[dict[str, str]]:
    stage = account.stage
    names = {stage.prefix: "api_handler"} | {stage.part(name): name for name in _FUNCTIONS}
    pages = account.session.client("lambda").get_paginator("list_functions").paginate()
    return [
        {
            "name": names[function["FunctionName"]],
            "resource_type": "lambda_function",
            "lambda_arn": function["FunctionArn"],
        }
        for page in pages
        for function in page["Functions"]
        if function["FunctionName"] in names
    ]


def _schedule(account: Account) -> list[dict[str, str]]:
    name = account.stage.part("sweep-event")
    rules = account.session.client("events").list_rules(NamePrefix=name)["Rules"]
    return [
        {"name": "sweep-event", "resource_type": "cloudwatch_event", "rule_name": name}
        for rule in rules
        if rule["Name"] == name
    ]


def _api(account: Account) -> list[dict[str, str]]:
    api_id = rest_api.find(account.session.client("apigateway"), account.stage)
    if api_id is None:
        return []
    return [{"name": "rest_api", "resource_type": "rest_api", "rest_api_id": api_id}]
