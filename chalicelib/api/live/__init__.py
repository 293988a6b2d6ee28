"""Telling open pages and bots that something changed."""
