"""Choosing which stores a test runs on. By default it is both."""

import pytest

sqlite_only = pytest.mark.parametrize("store", ["sqlite"], indirect=True)
"""For a rule that no store has a part in, or for more data than the emulator takes in time."""
