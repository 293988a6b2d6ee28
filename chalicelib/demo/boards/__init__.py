"""Boards and tasks."""
