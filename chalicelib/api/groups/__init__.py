"""Groups and topics, and who is in them."""
