"""The Lambda functions that `chalice deploy` ships. On one machine, run `weschedule serve`."""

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
    from chalicelib.aws.live import handle  # The API's cold start has no use for it.

    return handle(services(), event)


@app.schedule("rate(1 minute)")
def sweep(_event: object) -> None:
    background.sweep(services())
