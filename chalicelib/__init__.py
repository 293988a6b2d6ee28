"""WeSchedule: chat, calendars, task boards and room booking in one workspace."""

import sys

from chalicelib import former_paths

__version__ = "1.1.0"

sys.meta_path.insert(0, former_paths.Finder)
