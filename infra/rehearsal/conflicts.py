"""DynamoDB's `TransactionConflict`, which ministack never raises. Runs in the emulator."""

import asyncio
import json
import random

UNLUCKY = "unlucky"
"""A client with this `AWS_SDK_UA_APP_ID` also meets rivals that are not there."""
COUNT_PATH = "/_rehearsal/conflicts"

_OPEN_SECONDS = 0.003
_BAD_LUCK = 0.2
_ERRORS = "com.amazonaws.dynamodb.v20120810#"


class Conflicts:
    """Keeps each transaction open for a moment, and refuses the writes that meet it."""

    def __init__(self):
        self.count = 0
        self._held = set()
        self._luck = random.Random(0)

    async def write(self, request, user_agent, apply):
        """Returns DynamoDB's refusal, or None after awaiting `apply`."""
        if "TransactItems" not in request:
            if _key(request) not in self._held:
                return await apply()
            self.count += 1
            return {"__type": _ERRORS + "TransactionConflictException"}
        keys = [_key(write) for action in request["TransactItems"] for write in action.values()]
        taken = self._held.intersection(keys)
        if f"app/{UNLUCKY}" in user_agent and self._luck.random() < _BAD_LUCK:
            taken.add(keys[0])
        if taken:
            self.count += 1
            reasons = [{"Code": "TransactionConflict" if key in taken else "None"} for key in keys]
            return {
                "__type": _ERRORS + "TransactionCanceledException",
                "CancellationReasons": reasons,
            }
        self._held.update(keys)
        try:
            await asyncio.sleep(_OPEN_SECONDS)
        finally:
            self._held.difference_update(keys)
        return await apply()


def _key(write):
    item = write.get("Item") or write["Key"]
    return json.dumps([write["TableName"], item["pk"], item["sk"]])
