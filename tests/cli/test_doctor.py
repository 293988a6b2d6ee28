"""The doctor on one machine. The rehearsal runs its checks of a deployed stage."""

import socket
from datetime import UTC, datetime, timedelta

import pytest

from chalicelib.actions.core.context import Context
from chalicelib.doctor import network
from chalicelib.domain.core.jobs import GroupDeleted, Job
from chalicelib.repos.store import Item, Put
from chalicelib.repos.store.format import FORMAT_KEY, FORMAT_VERSION
from chalicelib.services import Services
from chalicelib.settings import Settings


@pytest.fixture
def doctor(run):
    with socket.socket() as silent:
        silent.bind(("127.0.0.1", 0))
        yield lambda **settings: run("doctor", port=silent.getsockname()[1], **settings)


@pytest.fixture
def services(tmp_path):
    services = Services(Settings.from_environment(data=tmp_path / "data"))
    services.check()
    return services


def test_a_sound_store_passes_and_a_stopped_server_fails(doctor, services):
    result = doctor()
    verdicts = [line.split()[:2] for line in result.output.splitlines() if line[0] != " "]
    assert verdicts[1:4] == [["ok", "Format"], ["ok", "Jobs"], ["failed", "Site"]]
    assert "Start the server" in result.output
    assert result.exit_code == 1


def test_a_missing_database_is_reported_and_not_made(doctor, tmp_path):
    assert "There is no database at data/weschedule.sqlite3" in doctor().output
    assert not (tmp_path / "data").exists()


def test_a_missing_table_is_reported(doctor, aws):
    assert "Cannot read the table absent" in doctor(table="absent").output


def test_a_newer_format_asks_for_an_upgrade(doctor, services):
    services.store.commit([Put(Item(FORMAT_KEY, str(FORMAT_VERSION + 1), 2), expect=1)])
    assert "Upgrade WeSchedule" in doctor().output


def test_overdue_work_is_reported(doctor, services):
    an_hour_ago = datetime.now(UTC) - timedelta(hours=1)
    Context(services).commit(Job.of(GroupDeleted(gid=1), due=an_hour_ago))
    assert "has waited for over five minutes" in doctor().output


def test_plain_http_beyond_this_machine_is_a_warning():
    assert network.speaks_only_tls13("http://team.example.org").verdict == "warning"
