"""The plugin that holds every other test's AWS calls to the roles can itself fail."""

from concurrent.futures import ThreadPoolExecutor

import boto3
import pytest
from chalice import Chalice

from tests.support import iam
from tests.support.gateway import event


@pytest.mark.parametrize("pooled", [False, True])
def test_a_routes_call_that_its_role_forbids_is_caught(table, pooled):
    def scan():
        return boto3.client("dynamodb").scan(TableName=table)["Count"]

    def scan_in_a_pool():
        with ThreadPoolExecutor(1) as pool:
            return pool.submit(scan).result()

    app = Chalice("scanner", configure_logs=False)
    app.route("/scan")(scan_in_a_pool if pooled else scan)
    assert app(event("GET", "/scan", domain="api.team.example"), None)["statusCode"] == 200
    (complaint,) = iam.take_forbidden()
    assert complaint.startswith("ApiRole may not do dynamodb:Scan")


@pytest.mark.parametrize(
    ("role", "service", "operation", "params", "allowed"),
    [
        ("ApiRole", "translate", "TranslateText", {"SourceLanguageCode": "auto"}, True),
        ("JobsRole", "translate", "TranslateText", {}, False),
        ("ApiRole", "dynamodb", "Query", {"IndexName": "index"}, True),
        ("ApiRole", "dynamodb", "Query", {"IndexName": "other"}, False),
        ("JobsRole", "dynamodb", "TransactWriteItems", {"TransactItems": [{"Update": {}}]}, False),
        ("JobsRole", "s3", "DeleteBucket", {}, False),
        ("JobsRole", "secretsmanager", "GetSecretValue", {"SecretId": "a/settings"}, True),
        ("ApiRole", "secretsmanager", "PutSecretValue", {"SecretId": "a/settings"}, False),
    ],
)
def test_a_call_is_judged_by_action_and_resource(role, service, operation, params, allowed):
    needs = iam.needs(service, operation, params)
    assert all(iam.allows(role, *need) for need in needs) == allowed
