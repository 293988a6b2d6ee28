"""The protocols by which an outside party vouches for a person."""
