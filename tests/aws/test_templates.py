"""The values that cfn-lint would accept wrong."""

import json

import botocore.session
import pytest

from chalicelib.domain.live.listeners import PATH
from tests.support.templates import (
    STACKS,
    cloudfront_takes_for_a_file,
    listed,
    properties,
    resources,
)

DISTRIBUTION = properties("site", "Distribution")["DistributionConfig"]
MAPPING = properties("wiring", "StreamMapping")


def known_to_aws(service, shape):
    return botocore.session.get_session().get_service_model(service).shape_for(shape).enum


def statements(stack, policy):
    document = properties(stack, policy)["PolicyDocument"]
    return {statement["Sid"]: statement for statement in document["Statement"]}


def test_cloudfront_speaks_only_tls_13():
    policy = DISTRIBUTION["ViewerCertificate"]["MinimumProtocolVersion"]
    assert policy == "TLSv1.3_2025"
    assert policy in known_to_aws("cloudfront", "MinimumProtocolVersion")


def test_the_api_domain_speaks_only_tls_13():
    domain = properties("site", "ApiDomain")
    assert domain["SecurityPolicy"] == "SecurityPolicy_TLS13_1_3_2025_09"
    assert domain["SecurityPolicy"] in known_to_aws("apigateway", "SecurityPolicy")
    assert domain["EndpointAccessMode"] in known_to_aws("apigateway", "EndpointAccessMode")
    assert domain["EndpointConfiguration"] == {"Types": ["REGIONAL"]}


@pytest.mark.parametrize(
    "behavior", [DISTRIBUTION["DefaultCacheBehavior"], *DISTRIBUTION["CacheBehaviors"]]
)
def test_every_path_redirects_to_https_and_sets_hsts(behavior):
    policy = properties("site", behavior["ResponseHeadersPolicyId"].strip("${}"))
    headers = policy["ResponseHeadersPolicyConfig"]["SecurityHeadersConfig"]
    assert behavior["ViewerProtocolPolicy"] == "redirect-to-https"
    assert headers["StrictTransportSecurity"]["AccessControlMaxAgeSec"] >= 365 * 86400


def test_the_apis_replies_are_neither_cached_nor_replaced():
    behaviors = DISTRIBUTION["CacheBehaviors"]
    origins = {one["PathPattern"]: one["TargetOriginId"] for one in behaviors}
    assert origins == {"/api/*": "api", PATH: "live"}
    for behavior in behaviors:
        assert behavior["CachePolicyId"] == "4135ea2d-6df8-44a3-9df3-4b5a84be39ad"
        assert "FunctionAssociations" not in behavior
    for error in DISTRIBUTION["CustomErrorResponses"]:
        assert error == {"ErrorCode": error["ErrorCode"], "ErrorCachingMinTTL": 0}


def test_the_socket_is_reached_through_cloudfront_and_has_no_domain_of_its_own():
    origins = {origin["Id"]: origin for origin in DISTRIBUTION["Origins"]}
    assert origins["live"]["OriginCustomHeaders"] == origins["api"]["OriginCustomHeaders"]
    assert f"/{properties('wiring', 'LiveStage')['StageName']}" == PATH
    assert "LiveConnect" in resources("wiring")["LiveStage"]["DependsOn"]
    assert not [one for one in STACKS.iterdir() if "ApiGatewayV2::DomainName" in one.read_text()]


@pytest.mark.parametrize(
    ("path", "is_file"),
    [
        ("/", False),
        ("/login", False),
        ("/groups/7/topics/release-1.2", False),
        ("/favicon.svg", True),
        ("/assets/index-1a2b.js", True),
    ],
)
def test_deep_links_are_told_from_files(path, is_file):
    assert cloudfront_takes_for_a_file(path) == is_file


@pytest.mark.parametrize(("stack", "bucket"), [("data", "Attachments"), ("site", "WebBucket")])
def test_a_bucket_is_private_and_denies_browsers_below_tls_13(stack, bucket):
    blocks = properties(stack, bucket)["PublicAccessBlockConfiguration"]
    policy = statements(stack, f"{bucket}Policy")
    assert list(blocks.values()) == [True] * 4
    assert policy["DenyPlainHttp"]["Condition"] == {"Bool": {"aws:SecureTransport": "false"}}
    assert policy["DenyBrowsersBelowTls13"]["Effect"] == "Deny"
    assert policy["DenyBrowsersBelowTls13"]["Condition"] == {
        "NumericLessThan": {"s3:TlsVersion": "1.3"},
        "StringEquals": {"s3:authType": ["REST-QUERY-STRING", "POST"]},
    }


@pytest.mark.parametrize("name", ["Table", "Attachments", "SigningSecret"])
def test_data_outlives_its_stack(name):
    resource = resources("data")[name]
    assert resource["DeletionPolicy"].startswith("Retain")
    assert resource["UpdateReplacePolicy"] == "Retain"


def test_the_table_is_on_demand_and_can_be_recovered():
    table = properties("data", "Table")
    assert table["BillingMode"] == "PAY_PER_REQUEST"
    assert table["PointInTimeRecoverySpecification"] == {"PointInTimeRecoveryEnabled": True}
    assert table["TimeToLiveSpecification"] == {"AttributeName": "ttl", "Enabled": True}


def test_the_stream_misses_no_record_and_blocks_on_none():
    assert MAPPING["StartingPosition"] == "TRIM_HORIZON"
    assert MAPPING["FunctionResponseTypes"] == ["ReportBatchItemFailures"]
    assert MAPPING["BisectBatchOnFunctionError"] is True
    assert 0 < MAPPING["MaximumRetryAttempts"] <= 5
    assert MAPPING["DestinationConfig"] == {"OnFailure": {"Destination": "${StreamFailuresArn}"}}


def test_the_stream_passes_only_new_and_continued_jobs():
    (only,) = MAPPING["FilterCriteria"]["Filters"]
    assert json.loads(only["Pattern"]) == {
        "eventName": ["INSERT", "MODIFY"],
        "dynamodb": {"Keys": {"pk": {"S": [{"prefix": "OUTBOX#"}]}}},
    }


def test_no_role_has_a_wildcard_action():
    policies = [properties("roles", "SharedPolicy")]
    policies += properties("roles", "ApiRole")["Policies"]
    policies += properties("roles", "JobsRole")["Policies"]
    for policy in policies:
        for statement in policy["PolicyDocument"]["Statement"]:
            assert "*" not in "".join(listed(statement["Action"]))


def test_a_template_is_small_enough_to_be_sent_in_the_request():
    assert max(template.stat().st_size for template in STACKS.iterdir()) < 51_200
