"""Telling a full disk from other faults. SQLite calls most of both "disk I/O error"."""

import errno
import tempfile
from pathlib import Path

FULL = {errno.ENOSPC, errno.EDQUOT, errno.EFBIG}

_PROBE = bytes(128 * 1024)
"""More than SQLite needs to open its log and commit to it."""


def is_full(folder: Path) -> bool:
    """By writing, because the free space says nothing of a quota or of running out of inodes."""
    try:
        with tempfile.TemporaryFile(dir=folder) as probe:
            probe.write(_PROBE)
    except OSError as error:
        return error.errno in FULL
    return False


def fullness(folder: Path) -> str:
    """The sentence for the operator."""
    return f"The disk that holds {folder} is full."
