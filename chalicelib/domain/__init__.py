"""Entities, rules and permissions. Nothing here does I/O."""
