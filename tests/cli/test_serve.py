"""What `serve` refuses to start with. tests/local has the server that does start."""

import socket

import pytest

from tests.support.server import weschedule


def only_line(result):
    assert result.exit_code == 1
    (line,) = result.output.splitlines()
    return line


def test_a_busy_port_gets_one_line(run):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert f"Port {port} is already in use" in only_line(run("serve", "--port", port))


def test_an_unwritable_folder_gets_one_line(tmp_path):
    (tmp_path / "file").touch()  # Permissions would not stop root.
    result = weschedule("serve", "--port", 0, "--data", tmp_path / "file/data")
    assert (result.returncode, result.stdout) == (1, "")
    assert result.stderr == (
        f"Error: Cannot write to the data folder {tmp_path}/file/data: Not a directory.\n"
    )


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        (["--port", 70000], "65535"),
        (["--tls-cert", "junk.pem"], "needs both"),
        (["--redirect-port", 0], "needs both"),
        (["--tls-cert", "absent.pem", "--tls-key", "junk.pem"], "Cannot read absent.pem"),
        (["--tls-cert", "junk.pem", "--tls-key", "junk.pem"], "must be a PEM certificate"),
    ],
)
def test_a_bad_option_gets_one_line(run, tmp_path, arguments, complaint):
    (tmp_path / "junk.pem").write_text("junk")
    assert complaint in only_line(run("serve", *arguments))


def test_a_bad_setting_is_named(run):
    assert "WESCHEDULE_TRUSTED_PROXIES" in only_line(run("serve", trusted_proxies="nginx"))
