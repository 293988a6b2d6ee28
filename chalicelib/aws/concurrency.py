"""An account's functions in a region share one quota, and a new account's may be as low as 10."""

import boto3

ENOUGH = 100
"""From here on the stream may run as many batches at once as Lambda allows."""

_MOST_BATCHES = 10


def available(session: boto3.Session | None = None) -> int:
    """How many of our functions may run at once."""
    client = (session or boto3).client("lambda")
    return client.get_account_settings()["AccountLimit"]["UnreservedConcurrentExecutions"]


def batches_per_shard(available: int) -> int:
    """A new table's stream has four shards, so jobs take two fifths of the quota at most.

    Reserving the API's share is no way: Lambda reserves nothing out of a quota of 100 or less.
    """
    return max(1, min(available * _MOST_BATCHES // ENOUGH, _MOST_BATCHES))
