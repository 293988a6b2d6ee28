"""Give Chalice's REST API the TLS policy and the closed default endpoint that Chalice cannot."""

import time
from typing import TYPE_CHECKING

from chalicelib.aws import rest_api
from chalicelib.domain.core.errors import SetupError

if TYPE_CHECKING:
    from mypy_boto3_apigateway import APIGatewayClient

_PAUSE_SECONDS = 10
_LOOKS = 270  # Three times the quarter of an hour that a change of policy is said to take.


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
