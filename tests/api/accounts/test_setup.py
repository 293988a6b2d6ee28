import re

from chalicelib.settings import Settings
from tests.support.server import ROOT


def found(admin):
    checks = admin.get("/setup").ok["checks"]
    return {check["subject"]: f"{check['verdict']} {check['state']}" for check in checks}


def test_a_new_site_has_most_things_to_do(site, admin):
    site.configure(url="http://127.0.0.1:8000")
    assert found(admin) == {
        "address": "missing local",
        "mail": "missing files",
        "backups": "missing never",
        "translation": "missing unset",
        "push": "missing local",
        "signup": "optional open",
        "rooms": "optional none",
        "jobs": "ok on_time",
    }


def test_it_follows_the_settings_and_the_data_and_shows_no_secret(site, admin, tmp_path):
    (folder := tmp_path / "backups").mkdir()
    (folder / f"weschedule-{site.clock.now():%Y%m%dT%H%M%SZ}.zip").touch()
    assert admin.post("/rooms", {"room_name": "Lab", "friendly_name": "Lab", "capacity": 4}).ok
    mail = {"smtp_host": "localhost", "mail_from": "a@example.org", "smtp_username": "a"}
    site.configure(url="https://team.example.org", backup_folder=folder, signup="invitation")
    site.configure(**mail, smtp_password="hush", translator="azure", translator_key="hush")
    assert {one.split()[0] for one in found(admin).values()} == {"ok"}
    assert b"hush" not in admin.get("/setup").content

    site.configure(url="http://team.example.org", translator="none")
    site.clock.advance(days=3)
    changed = {"address": "missing plain", "backups": "failed late", "translation": "optional off"}
    assert found(admin).items() >= changed.items()


def test_the_page_names_only_settings_that_exist():
    page = "".join(path.read_text() for path in (ROOT / "web/src/accounts/setup").iterdir())
    named = {name.lower() for name in re.findall(r"WESCHEDULE_(\w+)", page)}
    assert named
    assert named <= set(Settings.model_fields)
