"""Turns an event into words, and hands them to a mail server, Discord or Slack."""
