"""ministack, with stand-ins for two calls of `chalice deploy`. Runs in the emulator's virtualenv.

Neither stand-in makes or changes a route. ImportRestApi names the API after the document's title,
as AWS does. PutRestApi assumes the worst of AWS: that overwriting an API's definition also resets
its TLS policy and opens its default endpoint.
"""

import json
import re

from ministack.app import app as ministack

RESET = [
    {"op": "replace", "path": "/securityPolicy", "value": "TLS_1_0"},
    {"op": "remove", "path": "/endpointAccessMode"},
    {"op": "remove", "path": "/disableExecuteApiEndpoint"},
]


async def app(scope, receive, send):
    call = f"{scope.get('method')} {scope.get('path')}"
    if call == "POST /restapis":
        document = await read(receive)
        receive = sending({"name": document["info"]["title"]})
    elif re.fullmatch(r"PUT /restapis/\w+", call):
        await read(receive)
        scope, receive = {**scope, "method": "PATCH"}, sending({"patchOperations": RESET})
    await ministack(scope, receive, send)


async def read(receive):
    body = b""
    while True:
        message = await receive()
        body += message["body"]
        if not message.get("more_body"):
            return json.loads(body)


def sending(body):
    async def receive():
        return {"type": "http.request", "body": json.dumps(body).encode()}

    return receive
