"""Where each entity is stored, and the queries that find it."""
