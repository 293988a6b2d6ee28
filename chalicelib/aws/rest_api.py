"""Find the REST API that Chalice made, and tell how it differs from what it should be."""

from typing import TYPE_CHECKING

from chalicelib.aws.stage import API_TLS_POLICY, Stage
from chalicelib.domain.core.errors import SetupError

if TYPE_CHECKING:
    from mypy_boto3_apigateway import APIGatewayClient

SECURE_API = {
    "securityPolicy": API_TLS_POLICY,
    "endpointAccessMode": "STRICT",
    "disableExecuteApiEndpoint": "true",
}
"""What Chalice cannot set, by API Gateway's names for it."""


def named(gateway: "APIGatewayClient", stage: Stage) -> list[str]:
    pages = gateway.get_paginator("get_rest_apis").paginate()
    return [api["id"] for page in pages for api in page["items"] if api["name"] == stage.prefix]


def find(gateway: "APIGatewayClient", stage: Stage) -> str | None:
    found = named(gateway, stage)
    if len(found) > 1:
        raise SetupError(
            f"Several REST APIs are named {stage.prefix}: {', '.join(found)}. "
            f"`make deploy STAGE={stage.name}` deletes the spare ones."
        )
    return found[0] if found else None


def insecure_fields(gateway: "APIGatewayClient", api_id: str) -> list[str]:
    api = gateway.get_rest_api(restApiId=api_id)
    return [
        field for field, value in SECURE_API.items() if str(api.get(field)).lower() != value.lower()
    ]
