"""The exports of Slack and Discord, read a message at a time."""
