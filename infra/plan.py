"""What the maintainer asked for, checked before anything is changed."""

import json
import re
from dataclasses import dataclass
from pathlib import Path

from dotenv import dotenv_values

from chalicelib.aws.stage import Stage
from chalicelib.domain.core.errors import SetupError
from chalicelib.notify.mail.message import sender_of
from chalicelib.settings import Settings

_PREFIX = "WESCHEDULE_"
_URL = re.compile(r"https://((?:[a-z0-9](?:[a-z0-9-]*[a-z0-9])?\.)+[a-z][a-z0-9-]+)/?")
# A certificate's first name has at most 64 characters, and the API's begins with `api.`.
_LONGEST_DOMAIN = 60
_LOG_DAYS = ("1", "3", "5", "7", "14", "30", "60", "90", "120", "150", "180", "365", "731", "3653")
_SET_BY_DEPLOY = {
    *("table", "bucket", "secret", "secret_id", "stage"),
    *("api_domain", "origin_secret", "live_endpoint", "ses_configuration_set"),
}


@dataclass(frozen=True)
class Plan:
    stage: Stage
    domain: str
    alarm_email: str
    log_days: str
    settings: dict[str, str]
    """By field name."""

    @property
    def sender(self) -> str:
        """As mail will spell it, because the roles' condition compares letter by letter."""
        return sender_of(Settings.from_environment(**self.settings)).addr_spec


def known_stage(project: Path, name: str) -> Stage:
    stages = json.loads((project / ".chalice/config.json").read_text())["stages"]
    if name not in stages:
        raise SetupError(f"There is no stage {name}. .chalice/config.json has {', '.join(stages)}.")
    return Stage(name)


def read(project: Path, stage_name: str) -> Plan:
    stage = known_stage(project, stage_name)
    file = f".chalice/{stage.name}.env"
    if not (project / file).exists():
        raise SetupError(f"Copy .chalice/stage.env.example to {file}, and fill it in.")
    lines = dotenv_values(project / file, interpolate=False)
    values = {name: value for name, value in lines.items() if value}
    alarm_email = values.pop("ALARM_EMAIL", "")
    if alarm_email and not re.fullmatch(r"[^@\s]+@[^@\s]+", alarm_email):
        raise SetupError(f"ALARM_EMAIL in {file} must be one email address.")
    log_days = values.pop("LOG_DAYS", "30")
    if log_days not in _LOG_DAYS:
        raise SetupError(f"LOG_DAYS in {file} must be one of {', '.join(_LOG_DAYS)}.")
    chosen = {_field(name, file): value for name, value in values.items()}
    domain = _domain(chosen.pop("url", ""), file)
    settings = {
        "url": f"https://{domain}",
        "mail": "smtp" if "smtp_host" in chosen else "ses",
        "mail_from": f"weschedule@{domain}",
        "translator": "amazon",
        "log_level": "info",
        **chosen,
    }
    if settings["mail"] == "files":
        raise SetupError(f"WESCHEDULE_MAIL in {file} cannot be files: Lambda keeps no files.")
    sender_of(Settings.from_environment(**settings))
    return Plan(stage, domain, alarm_email, log_days, settings)


def _field(variable: str, file: str) -> str:
    field = variable.removeprefix(_PREFIX).lower()
    if not variable.startswith(_PREFIX) or field not in Settings.model_fields:
        raise SetupError(f"{variable} in {file} is not a setting.")
    if field in _SET_BY_DEPLOY:
        raise SetupError(f"Remove {variable} from {file}: the deployment sets it.")
    return field


def _domain(url: str, file: str) -> str:
    match = _URL.fullmatch(url.lower())
    if not match or len(match[1]) > _LONGEST_DOMAIN:
        raise SetupError(
            f"WESCHEDULE_URL in {file} must look like https://team.example.org, with no port "
            f"or path and a name of at most {_LONGEST_DOMAIN} characters."
        )
    return match[1]
