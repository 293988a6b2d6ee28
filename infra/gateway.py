"""What Chalice cannot do for its REST API: keep it the only one, and limit it to TLS 1.3."""

import time
from contextlib import suppress
from typing import TYPE_CHECKING

from chalicelib.aws import rest_api
from chalicelib.domain.core.errors import SetupError
from infra import progress
from infra.account import Account

if TYPE_CHECKING:
    from mypy_boto3_apigateway import APIGatewayClient

_PAUSE_SECONDS = 10
_LOOKS = 270  # Three times the quarter of an hour that a change of policy is said to take.


def only_api(account: Account) -> str | None:
    """The stage's API. An import that timed out is sent again, so there may be spares to delete."""
    gateway = account.session.client("apigateway")
    found = rest_api.named(gateway, account.stage)
    if len(found) > 1:
        wired = account.stack("wiring").parameters().get("RestApiId")
        found.sort(key=lambda id: (id != wired, not gateway.get_stages(restApiId=id)["item"]))
        for spare in found[1:]:
            progress.detail(f"Deleting the spare REST API {spare}")
            _delete(gateway, spare)
    return found[0] if found else None


def _delete(gateway: "APIGatewayClient", api_id: str) -> None:
    """An account may delete one API in 30 seconds."""
    for _ in range(_LOOKS):
        with suppress(gateway.exceptions.TooManyRequestsException):
            gateway.delete_rest_api(restApiId=api_id)
            return
        time.sleep(_PAUSE_SECONDS)
    raise SetupError(f"API Gateway keeps putting off the deletion of the API {api_id}.")


def secure(gateway: "APIGatewayClient", api_id: str) -> None:
    wait_until_idle(gateway, api_id)
    if rest_api.insecure_fields(gateway, api_id):
        # All at once: the policy is refused without an access mode.
        gateway.update_rest_api(
            restApiId=api_id,
            patchOperations=[
                {"op": "replace", "path": f"/{field}", "value": value}
                for field, value in rest_api.SECURE_API.items()
            ],
        )
        wait_until_idle(gateway, api_id)
    # A change takes effect only with a deployment, which an interrupted run may not have made.
    gateway.create_deployment(restApiId=api_id, stageName="api")
    if left := rest_api.insecure_fields(gateway, api_id):
        raise SetupError(f"API Gateway did not apply {', '.join(left)} to the API {api_id}.")


def wait_until_idle(gateway: "APIGatewayClient", api_id: str) -> None:
    for _ in range(_LOOKS):
        if gateway.get_rest_api(restApiId=api_id).get("apiStatus") not in ("UPDATING", "PENDING"):
            return
        time.sleep(_PAUSE_SECONDS)
    raise SetupError(f"API Gateway is still updating the API {api_id}.")
