"""WeSchedule: chat, calendars, task boards and room booking in one workspace."""

__version__ = "1.0.0"
