"""A topic's events."""
