"""Polls, and when people are free."""
