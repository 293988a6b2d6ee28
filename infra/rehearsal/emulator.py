"""Run ministack on loopback, and give the environment that points every AWS client at it."""

import os
import signal
import socket
import subprocess
from contextlib import contextmanager, suppress

from infra import ROOT
from tests.support.server import wait_until

HYPERCORN = ROOT / "build/emulator/bin/hypercorn"
APP = f"{ROOT}/infra/rehearsal/emulator_app.py:app"


@contextmanager
def emulator(scratch):
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    client = {
        "AWS_ENDPOINT_URL": f"http://127.0.0.1:{port}",
        "AWS_ACCESS_KEY_ID": "testing",
        "AWS_SECRET_ACCESS_KEY": "testing",
        "AWS_DEFAULT_REGION": "eu-west-1",
        "AWS_EC2_METADATA_DISABLED": "true",
        "AWS_CONFIG_FILE": os.devnull,
        "AWS_SHARED_CREDENTIALS_FILE": os.devnull,
    }
    server = {
        "PATH": os.environ["PATH"],
        "TMPDIR": str(scratch),
        "S3_DATA_DIR": str(scratch / "s3"),
        "GATEWAY_PORT": str(port),
        "MINISTACK_HOST": "127.0.0.1",
        # Left alone, it removes Docker containers and opens ports on every interface.
        "DOCKER_HOST": f"unix://{scratch}/no-docker.sock",
        "BIND_HOST": "127.0.0.1",
        "IOT_MTLS_ENABLED": "0",
        "SFTP_ENABLED": "0",
    }
    with (scratch / "emulator.log").open("w") as log:
        process = subprocess.Popen(
            [HYPERCORN, "--bind", f"127.0.0.1:{port}", "--keep-alive", "600", APP],
            env=client | server,
            cwd=scratch,
            stdout=log,
            stderr=log,
            start_new_session=True,
        )
    try:
        wait_until(lambda: _listens(process, port), "the emulator")
        yield client
    finally:
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)  # With the functions that it started.
        process.wait()


def _listens(process, port):
    assert process.poll() is None, "The emulator ended; see emulator.log."
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0
