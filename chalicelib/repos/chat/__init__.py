"""Messages, and their translation."""
