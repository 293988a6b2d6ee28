"""What every route shares: declaring, authenticating, dispatching and describing it."""
