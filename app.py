"""The Lambda functions that `chalice deploy` ships. On one machine, run `weschedule serve`.

They share this file, so what only one of them needs is imported inside it.
"""

from typing import Any

from chalicelib.aws import background
from chalicelib.aws.api import create_api
from chalicelib.aws.container import services, stage

app = create_api(services, stage())


@app.lambda_function()
def stream(event: Any, _context: object) -> object:
    return background.handle_stream(services(), event)


@app.lambda_function()
def live(event: Any, _context: object) -> object:
    from chalicelib.aws.live import handle

    return handle(services(), event)


@app.lambda_function()
def bounces(event: Any, _context: object) -> None:
    from chalicelib.aws.bounces import handle

    handle(services(), event)


@app.schedule("rate(1 minute)")
def sweep(_event: object) -> None:
    background.sweep(services())
