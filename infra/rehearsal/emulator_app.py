"""ministack, with a stand-in for PutRestApi, which it lacks and a second `chalice deploy` needs.

The stand-in changes no route. It assumes the worst of AWS: that overwriting an API's definition
also resets its TLS policy and opens its default endpoint. Runs in the emulator's own virtualenv.
"""

import json
import re

from ministack.app import app as ministack

RESET = {
    "patchOperations": [
        {"op": "replace", "path": "/securityPolicy", "value": "TLS_1_0"},
        {"op": "remove", "path": "/endpointAccessMode"},
        {"op": "remove", "path": "/disableExecuteApiEndpoint"},
    ]
}


async def app(scope, receive, send):
    if scope.get("method") != "PUT" or not re.fullmatch(r"/restapis/\w+", scope["path"]):
        await ministack(scope, receive, send)
        return
    while (await receive()).get("more_body"):
        pass

    async def receive_reset():
        return {"type": "http.request", "body": json.dumps(RESET).encode()}

    await ministack({**scope, "method": "PATCH", "query_string": b""}, receive_reset, send)
