"""The API as it is on Lambda."""

import json
import re
from collections import defaultdict

import boto3
import pytest
from chalice.deploy.validate import validate_routes

from chalicelib.aws.api import create_api
from chalicelib.aws.stage import Stage
from chalicelib.domain.core.errors import SetupError
from tests.support.gateway import CLOUDFRONT, VIEWER, body_of, event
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


def resources_of(api):
    paths = [route.strip("/").split("/") for route in api.routes]
    return {tuple(path[:length]) for path in paths for length in range(len(path) + 1)}


def test_the_routes_fit_in_300_resources(api):
    assert len(resources_of(api)) <= 300


def test_sibling_path_variables_share_one_name(api):
    variables = defaultdict(set)
    for *parent, last in filter(None, resources_of(api)):
        if last.startswith("{"):
            variables["/".join(parent)].add(last)
    assert {parent: names for parent, names in variables.items() if len(names) > 1} == {}


def test_every_segment_is_one_that_api_gateway_takes(api):
    validate_routes(api.routes)
    segments = {segment for resource in resources_of(api) for segment in resource}
    assert [one for one in segments if not re.fullmatch(r"[\w.:-]+|\{\w+\+?\}", one, re.A)] == []
    assert not {"/ping", "/sping"} & set(api.routes)
