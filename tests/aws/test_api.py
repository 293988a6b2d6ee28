"""The API as it is on Lambda."""

import json

import boto3
import pytest
from chalice.deploy.swagger import SwaggerGenerator
from chalice.deploy.validate import validate_routes

from chalicelib.aws import on_demand
from chalicelib.aws.api import create_api
from chalicelib.aws.stage import Stage
from chalicelib.domain.core.errors import SetupError
from tests.support.gateway import CLOUDFRONT, VIEWER, body_of, event, proxied
from tests.support.groups import Team
from tests.support.site import Site

DOMAIN = "api.team.example"
FROM_CLOUDFRONT = {"X-Origin-Secret": "open sesame"}


@pytest.fixture
def api(sqlite_store, tmp_path):
    site = Site(sqlite_store, tmp_path, api_domain=DOMAIN, origin_secret="open sesame")
    return create_api(lambda: site.services, Stage("prod"))


def test_a_request_through_the_site_is_answered_with_its_correlation_id(api):
    reply = api(event("GET", "/health", domain=DOMAIN, headers=FROM_CLOUDFRONT), None)
    assert (reply["statusCode"], reply["headers"]["X-Correlation-Id"]) == (200, "request-1")


@pytest.mark.parametrize(
    ("domain", "headers"),
    [
        ("abc123.execute-api.eu-west-1.amazonaws.com", {**FROM_CLOUDFRONT, "Host": DOMAIN}),
        (DOMAIN, {}),
        (DOMAIN, {"X-Origin-Secret": "open sésame"}),
    ],
)
def test_a_request_that_came_another_way_is_refused(api, domain, headers):
    reply = api(event("GET", "/health", domain=domain, headers=headers), None)
    assert (reply["statusCode"], body_of(reply)["code"]) == (403, "wrong_domain")


@pytest.mark.parametrize(
    "forwarded_for", [f"{VIEWER}, {CLOUDFRONT}", f"192.0.2.66,{VIEWER}, {CLOUDFRONT}", VIEWER]
)
def test_the_client_is_the_viewer_that_cloudfront_saw(api, forwarded_for):
    headers = {**FROM_CLOUDFRONT, "X-Forwarded-For": forwarded_for}
    request = event("GET", "/health", domain=DOMAIN, headers=headers)
    api(request, None)
    assert request["requestContext"]["identity"]["sourceIp"] == VIEWER


def test_without_its_settings_it_answers_503(aws):
    def services():
        return Stage("absent").settings()

    reply = create_api(services, Stage("absent"))(event("GET", "/health", domain=DOMAIN), None)
    assert (reply["statusCode"], body_of(reply)["code"]) == (503, "setup")


def test_a_stages_settings_come_from_secrets_manager(aws, monkeypatch):
    stage, secrets = Stage("stored"), boto3.client("secretsmanager")
    secrets.create_secret(Name=stage.settings_id, SecretString="{}")
    with pytest.raises(SetupError, match="make deploy STAGE=stored"):
        stage.settings()
    secrets.put_secret_value(SecretId=stage.settings_id, SecretString=json.dumps({"table": "far"}))
    monkeypatch.setenv("WESCHEDULE_TABLE", "near")
    assert stage.settings().table == "far"


def test_api_gateway_is_told_of_one_path_that_takes_every_method(api):
    validate_routes(api.routes)
    described = SwaggerGenerator("eu-west-1", {"api_handler_arn": "arn:aws:lambda"})
    document = described.generate_swagger(api)
    assert {path: len(methods) for path, methods in document["paths"].items()} == {"/{proxy+}": 7}
    assert document["x-amazon-apigateway-binary-media-types"] == ["*/*"]


def test_a_path_is_routed_and_decoded_in_the_function(sqlite_site, monkeypatch, tmp_path):
    (tmp_path / on_demand.HINTS_FILE).write_text(json.dumps(on_demand.hints()))
    monkeypatch.setenv("LAMBDA_TASK_ROOT", str(tmp_path))
    api, owner = create_api(lambda: sqlite_site.services, None), sqlite_site.person("owner")
    topic = f"/groups/{Team(owner).gid}/topics/100%25%20caf%C3%A9"
    headers = {"Authorization": f"Bearer {owner.token()}"}

    def ask(method, path):
        return api(proxied(method, path, domain=DOMAIN, headers=headers), None)

    assert ask("POST", topic)["statusCode"] == 201
    assert "100% café" in str(body_of(ask("GET", topic.rpartition("/")[0])))
    assert ask("HEAD", "/health")["statusCode"] == 200
    assert ask("PUT", "/health")["headers"]["Allow"] == "GET"
    assert body_of(ask("GET", "/no/such"))["code"] == "no_such_route"


def test_packaging_leaves_hints_for_the_code_as_it_is(monkeypatch, tmp_path):
    monkeypatch.setenv("LAMBDA_TASK_ROOT", str(tmp_path))
    monkeypatch.setenv("AWS_CHALICE_CLI_MODE", "true")
    create_api(lambda: None, None)
    assert json.loads((tmp_path / "vendor/routes.json").read_text()) == on_demand.hints()
