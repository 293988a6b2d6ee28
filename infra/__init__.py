"""Maintainers' tools for AWS. They run from a checkout; neither wheel nor zip has them."""

from pathlib import Path

ROOT = Path(__file__).parent.parent
