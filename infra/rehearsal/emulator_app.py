"""ministack, with stand-ins for what it lacks. Runs in the emulator's virtualenv.

ImportRestApi names the API after the document's title, as AWS does, and makes no route.
PutRestApi assumes the worst of AWS: that overwriting an API's definition also resets its TLS
policy and opens its default endpoint. DynamoDB's writes can conflict.
"""

import json
import re

from conflicts import COUNT_PATH, Conflicts
from ministack.app import app as ministack

RESET = [
    {"op": "replace", "path": "/securityPolicy", "value": "TLS_1_0"},
    {"op": "remove", "path": "/endpointAccessMode"},
    {"op": "remove", "path": "/disableExecuteApiEndpoint"},
]
WRITE = re.compile(rb"DynamoDB_\d+\.(PutItem|DeleteItem|TransactWriteItems)")

conflicts = Conflicts()


async def app(scope, receive, send):
    call, headers = f"{scope.get('method')} {scope.get('path')}", dict(scope.get("headers", ()))
    if call == f"GET {COUNT_PATH}":
        await answer(send, 200, conflicts.count)
    elif WRITE.fullmatch(headers.get(b"x-amz-target", b"")):
        request, agent = await read(receive), headers[b"user-agent"].decode()
        if refusal := await conflicts.write(
            request, agent, lambda: ministack(scope, sending(request), send)
        ):
            await answer(send, 400, refusal)
    elif call == "POST /restapis":
        document = await read(receive)
        name = document.get("name") or document["info"]["title"]
        await ministack(scope, sending({"name": name}), send)
    elif re.fullmatch(r"PUT /restapis/\w+", call):
        await read(receive)
        await ministack({**scope, "method": "PATCH"}, sending({"patchOperations": RESET}), send)
    else:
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


async def answer(send, status, body):
    await send({"type": "http.response.start", "status": status, "headers": []})
    await send({"type": "http.response.body", "body": json.dumps(body).encode()})
