"""Runs the first release's API tests against this code, on SQLite. It needs the Git history.

python -m tests.promises.old_tests [more of pytest's arguments]
"""

import io
import os
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path

from tests.support.server import ROOT

RELEASE = "79e31dc"
SUITES = ("api", "imports", "notifications", "permissions", "test_backup.py")

OUTDATED = {
    # Results that were wrong.
    "proposals_are_spread_over_the_days": "Every proposal was at 9:00.",
    "each_person_is_invited_once": "A roster's unknown role left its person out.",
    "patch_keeps_what_is_left_out": "A new label had no colour.",
    "address_is_stored_once": "A webhook's address was stored unencrypted.",
    # Tests that any addition fails.
    "columns_hold_every_route": "It lists the routes.",
    "every_route_has_a_row": "It lists the routes.",
    "manual_lists_every_event": "It reads the manual, which has moved.",
    "comments_are_in_order": "It compares a whole task, which now counts its comments.",
    # Tests of private parts.
    "move_writes_no_other_card": "It names the keys written, and now a pointer keeps the order.",
    "creating_a_task_is_one_read": "It counts the items written, and now that pointer too.",
    "spent_budget_says": "It sets the budgets of a search that had no index.",
}


def run(arguments):
    archive = subprocess.check_output(["git", "archive", RELEASE, "tests"], cwd=ROOT)
    with tempfile.TemporaryDirectory() as folder:
        with tarfile.open(fileobj=io.BytesIO(archive)) as files:
            files.extractall(folder, filter="data")
        for name in ("app.py", "chalicelib", "infra", "web"):
            Path(folder, name).symlink_to(ROOT / name)
        chosen = f"not ({' or '.join(['dynamodb', *OUTDATED])})"
        paths = [f"tests/{suite}" for suite in SUITES]
        command = [sys.executable, "-m", "pytest", "-k", chosen, *paths, *arguments]
        return subprocess.call(command, cwd=folder, env=os.environ | {"PYTHONPATH": folder})


if __name__ == "__main__":
    sys.exit(run(sys.argv[1:]))
