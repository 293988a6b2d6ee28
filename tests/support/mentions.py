"""The cases to which the server and the web app are both held."""

import json
from pathlib import Path

_LISTED = json.loads(Path(__file__).with_suffix(".json").read_text())
PEOPLE = _LISTED["people"]
CASES = _LISTED["cases"]
"""A text, and the usernames that it mentions, in order."""
