"""The doctor's findings on AWS when something is wrong. The rehearsal has the others."""

import boto3
import pytest
from botocore.stub import Stubber

from chalicelib.aws.stage import Stage
from chalicelib.doctor import cloud
from chalicelib.doctor.findings import examine

STAGE = Stage("prod")
STREAM = "arn:aws:dynamodb:eu-west-1:000000000000:table/weschedule-prod/stream/1"
TABLE = ("dynamodb", "describe_table", {"Table": {"LatestStreamArn": STREAM}})
VERIFIED = ("sesv2", "get_email_identity", {"VerifiedForSendingStatus": True})
UNVERIFIED = ("sesv2", "get_email_identity", {"VerifiedForSendingStatus": False})


@pytest.fixture
def aws_says(monkeypatch):
    """Answers are checked against botocore's model of each service."""

    def aws_says(*answers):
        clients = {service: boto3.client(service) for service, _, _ in answers}
        stubs = {service: Stubber(client) for service, client in clients.items()}
        for service, call, answer in answers:
            stubs[service].add_response(call, answer)
            stubs[service].activate()
        monkeypatch.setattr(boto3, "client", clients.get)

    return aws_says


def ses_account(**fields):
    return (
        "sesv2",
        "get_account",
        {"SendingEnabled": True, "ProductionAccessEnabled": True, **fields},
    )


def mappings(*listed):
    return "lambda", "list_event_source_mappings", {"EventSourceMappings": list(listed)}


@pytest.mark.parametrize(
    ("answers", "verdict", "fact"),
    [
        ([ses_account(), UNVERIFIED, VERIFIED], "ok", "to anybody"),
        ([ses_account(ProductionAccessEnabled=False), VERIFIED], "warning", "sandbox"),
        ([ses_account(SendingEnabled=False)], "failed", "paused"),
        ([ses_account(), UNVERIFIED, UNVERIFIED], "failed", "has not verified"),
    ],
)
def test_ses(aws_says, answers, verdict, fact):
    aws_says(*answers)
    finding = cloud.ses("Team <team@example.org>")
    assert finding.verdict == verdict
    assert fact in finding.fact


def test_a_mapping_to_an_earlier_tables_stream_does_not_count(aws_says):
    aws_says(TABLE, mappings({"EventSourceArn": STREAM + "0", "State": "Enabled"}))
    assert "Nothing reads" in cloud.stream_mapping(STAGE, "weschedule-prod").fact


def test_a_mapping_with_lambdas_defaults_is_faulted(aws_says):
    defaults = {"StartingPosition": "LATEST", "MaximumRetryAttempts": -1}
    aws_says(TABLE, mappings({"EventSourceArn": STREAM, "State": "Enabled", **defaults}))
    assert cloud.stream_mapping(STAGE, "weschedule-prod").fact == (
        "The stream's mapping does not start at TRIM_HORIZON, filter to jobs, report partial "
        "failures, bisect, bound its retries, have a failure destination."
    )


def test_a_stream_that_sends_no_hints_is_faulted(aws_says):
    aws_says(TABLE, mappings())
    assert cloud.live(STAGE, "weschedule-prod").verdict == "failed"


@pytest.mark.parametrize(
    ("quota", "batches", "verdict", "fact"),
    [
        (10, 10, "failed", "crowds out the API"),
        (10, 1, "warning", "can be throttled"),
        (50, 5, "warning", "can be throttled"),
        (1000, 1, "warning", "has risen"),
        (1000, 10, "ok", "1000 functions"),
    ],
)
def test_the_stream_must_leave_the_api_its_share_of_lambda(aws_says, quota, batches, verdict, fact):
    limit = {"AccountLimit": {"UnreservedConcurrentExecutions": quota}}
    mapping = {"EventSourceArn": STREAM, "ParallelizationFactor": batches}
    aws_says(("lambda", "get_account_settings", limit), TABLE, mappings(mapping))
    finding = cloud.concurrency_left(STAGE, "weschedule-prod")
    assert (finding.verdict, fact in finding.fact) == (verdict, True)


@pytest.mark.parametrize(
    ("region", "verdict"), [("eu-west-1", "ok"), ("eu-north-1", "failed"), ("sa-east-1", "failed")]
)
def test_translation_needs_both_of_its_services(region, verdict):
    assert cloud.translation(region).verdict == verdict


def test_a_domain_that_accepts_tls_12_is_faulted(aws_says):
    aws_says(("apigateway", "get_domain_name", {"securityPolicy": "TLS_1_2"}))
    assert cloud.api_domain_policy("api.team.example").verdict == "failed"


def test_a_check_that_aws_refuses_is_a_finding(aws):
    assert examine(cloud.schedule, STAGE).verdict == "failed"
