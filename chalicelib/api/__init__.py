"""The HTTP API. A route declares its input, calls one action and shapes the reply."""
