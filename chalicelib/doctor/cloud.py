"""Checks of what AWS says about a stage."""

from email.utils import parseaddr
from typing import TYPE_CHECKING
from urllib.parse import urlsplit

import boto3

from chalicelib.aws import concurrency, rest_api
from chalicelib.aws.stage import API_TLS_POLICY, SITE_TLS_POLICY, Stage
from chalicelib.doctor.findings import Finding, failed, ok, warning

if TYPE_CHECKING:
    from mypy_boto3_lambda.type_defs import EventSourceMappingConfigurationTypeDef


def stream_mapping(stage: Stage, table: str) -> Finding:
    mapping = _mapping(stage.part("stream"), table)
    if mapping is None:
        return failed("Nothing reads the table's stream, so jobs start late.", _rewire(stage))
    if trouble := _trouble_of(mapping, stage.part("stream")):
        return trouble
    needs = {
        "start at TRIM_HORIZON": mapping.get("StartingPosition") == "TRIM_HORIZON",
        "filter to jobs": "OUTBOX#" in str(mapping.get("FilterCriteria")),
        "report partial failures": bool(mapping.get("FunctionResponseTypes")),
        "bisect": mapping.get("BisectBatchOnFunctionError"),
        "bound its retries": mapping.get("MaximumRetryAttempts", -1) >= 0,
        "have a failure destination": mapping.get("DestinationConfig", {}).get("OnFailure"),
    }
    if unmet := [need for need, met in needs.items() if not met]:
        return failed(f"The stream's mapping does not {', '.join(unmet)}.", _rewire(stage))
    return ok("The stream's mapping is enabled and as it should be.")


def live(stage: Stage, table: str) -> Finding:
    mapping = _mapping(stage.part("live"), table)
    if mapping is None:
        return failed("Nothing sends hints, so open pages do not change.", _rewire(stage))
    return _trouble_of(mapping, stage.part("live")) or ok("The table's stream sends hints.")


def concurrency_left(stage: Stage, table: str) -> Finding:
    available, mapping = concurrency.available(), _mapping(stage.part("stream"), table)
    batches = mapping.get("ParallelizationFactor", 1) if mapping else 0
    wanted = concurrency.batches_per_shard(available)
    if batches > wanted:
        return failed(
            f"Lambda runs {available} functions at once here, and each shard of the stream may "
            f"take {batches}, which crowds out the API.",
            _deploy_again(stage),
        )
    if 0 < batches < wanted:
        return warning("Lambda's quota has risen, and jobs could use more.", _deploy_again(stage))
    return lambda_quota(available)


def lambda_quota(available: int) -> Finding:
    fact = f"Lambda runs {available} functions at once in this account and region."
    if available >= concurrency.ENOUGH:
        return ok(fact)
    return warning(
        f"{fact} Jobs are held back to leave room for the API, but a busy minute can be throttled.",
        "In Service Quotas, ask for 1,000 concurrent executions, and then deploy again.",
    )


def translation(region: str | None) -> Finding:
    """By botocore's list of endpoints. Translate has Comprehend find each text's language."""
    session = boto3.Session()
    region = region or session.region_name
    partition = session.get_partition_for_region(region)
    translate, comprehend = (
        set(session.get_available_regions(service, partition))
        for service in ("translate", "comprehend")
    )
    if region in translate & comprehend:
        return ok(f"{region} has Amazon Translate and Comprehend.")
    return failed(
        f"{region} lacks Amazon {'Comprehend' if region in translate else 'Translate'}, so chat "
        "cannot be translated there.",
        "Set WESCHEDULE_TRANSLATOR=none, or have messages sent to another region by setting "
        f"WESCHEDULE_TRANSLATOR_REGION to one of {', '.join(sorted(translate & comprehend))}.",
    )


def schedule(stage: Stage) -> Finding:
    name = stage.part("sweep-event")
    if boto3.client("events").describe_rule(Name=name)["State"] == "DISABLED":
        return failed(
            "The schedule is off, so reminders and retries never run.",
            f"Run `aws events enable-rule --name {name}`.",
        )
    return ok("The schedule is on.")


def api_policy(stage: Stage) -> Finding:
    gateway = boto3.client("apigateway")
    api_id = rest_api.find(gateway, stage)
    if api_id is None:
        return failed(f"There is no REST API named {stage.prefix}.", _deploy_again(stage))
    if fields := rest_api.insecure_fields(gateway, api_id):
        return failed(
            f"The REST API has lost its {', '.join(fields)}; `chalice deploy` may do that.",
            _deploy_again(stage),
        )
    return ok(f"The REST API has {API_TLS_POLICY}, and its default endpoint is off.")


def api_domain_policy(domain: str) -> Finding:
    found = boto3.client("apigateway").get_domain_name(domainName=domain)
    if found.get("securityPolicy") != API_TLS_POLICY:
        return failed(
            f"{domain} has the policy {found.get('securityPolicy')}.",
            f"In API Gateway, give it {API_TLS_POLICY} and the access mode STRICT.",
        )
    return ok(f"{domain} has {API_TLS_POLICY}.")


def site_policy(stage: Stage, url: str) -> Finding:
    domain = urlsplit(url).hostname
    for page in boto3.client("cloudfront").get_paginator("list_distributions").paginate():
        for distribution in page["DistributionList"].get("Items", []):
            if domain not in distribution["Aliases"].get("Items", []):
                continue
            policy = distribution["ViewerCertificate"].get("MinimumProtocolVersion")
            if policy == SITE_TLS_POLICY:
                return ok(f"CloudFront has {SITE_TLS_POLICY}.")
            return failed(
                f"CloudFront has the policy {policy}.",
                f"Give the distribution {distribution['Id']} the policy {SITE_TLS_POLICY}.",
            )
    return failed(f"No CloudFront distribution serves {domain}.", _deploy_again(stage))


def ses(mail_from: str) -> Finding:
    client = boto3.client("sesv2")
    account = client.get_account()
    if not account.get("SendingEnabled"):
        return failed("SES has paused this account's mail.", "See the SES console for the reason.")
    sender = parseaddr(mail_from)[1]
    if not any(map(_is_verified, _identities_of(sender))):
        return failed(
            f"SES has not verified {sender} or its domain.",
            "After a first deployment, wait: SES may take hours. Otherwise verify it in SES.",
        )
    if not account.get("ProductionAccessEnabled"):
        return warning(
            "SES is in its sandbox: it mails only addresses verified in SES, 200 a day.",
            "Request production access in the SES console, in this region.",
        )
    return ok(f"SES sends from {sender} to anybody.")


def _mapping(function: str, table: str) -> "EventSourceMappingConfigurationTypeDef | None":
    stream = boto3.client("dynamodb").describe_table(TableName=table)["Table"]
    mappings = boto3.client("lambda").list_event_source_mappings(FunctionName=function)
    current = (
        mapping
        for mapping in mappings["EventSourceMappings"]
        if mapping["EventSourceArn"] == stream.get("LatestStreamArn")
    )
    return next(current, None)


def _trouble_of(mapping: "EventSourceMappingConfigurationTypeDef", function: str) -> Finding | None:
    if mapping["State"] != "Enabled":
        return failed(
            f"The stream's mapping to {function} is {mapping['State'].lower()}.",
            f"Run `aws lambda update-event-source-mapping --enabled --uuid {mapping['UUID']}`.",
        )
    if (result := mapping.get("LastProcessingResult", "")).startswith("PROBLEM"):
        return failed(result, f"Read the log group /aws/lambda/{function}.")
    return None


def _identities_of(sender: str) -> list[str]:
    """The address, its domain, and the domains above it."""
    labels = sender.rpartition("@")[2].split(".")
    return [sender, *(".".join(labels[start:]) for start in range(len(labels) - 1))]


def _is_verified(identity: str) -> bool:
    client = boto3.client("sesv2")
    try:
        found = client.get_email_identity(EmailIdentity=identity)
    except client.exceptions.NotFoundException:
        return False
    return found.get("VerifiedForSendingStatus", False)


def _rewire(stage: Stage) -> str:
    return f"Delete the stack {stage.part('wiring')} if it is there. {_deploy_again(stage)}"


def _deploy_again(stage: Stage) -> str:
    return f"Run `make deploy STAGE={stage.name}`."
