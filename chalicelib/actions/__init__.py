"""Use cases. Each one loads, authorizes, reads its input, decides and commits."""
