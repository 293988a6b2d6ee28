"""The AWS account that a stage lives in."""

import boto3
from botocore.exceptions import BotoCoreError, ClientError

from chalicelib.aws.stage import Stage
from chalicelib.domain.core.errors import SetupError
from infra import progress
from infra.cloudformation import Stack


class Account:
    """Making one proves that there is a region and that the credentials work."""

    def __init__(self, stage: Stage) -> None:
        self.stage = stage
        self.session = boto3.Session()
        if not self.session.region_name:
            raise SetupError("Choose a region: set AWS_DEFAULT_REGION, or name one in AWS_PROFILE.")
        try:
            self.id = self.session.client("sts").get_caller_identity()["Account"]
        except (BotoCoreError, ClientError) as error:
            raise SetupError(f"Your AWS credentials do not work: {error}") from error

    def __str__(self) -> str:
        return f"account {self.id}, {self.session.region_name}"

    def stack(self, name: str) -> Stack:
        region = "us-east-1" if name == "certificate" else None
        client = self.session.client("cloudformation", region_name=region)
        return Stack(client, self.stage.part(name), progress.detail)

    def hosted_zone(self, domain: str) -> str:
        """The id of the most specific public zone that the domain falls in."""
        pages = self.session.client("route53").get_paginator("list_hosted_zones").paginate()
        zones = [
            zone
            for page in pages
            for zone in page["HostedZones"]
            if f".{domain}.".endswith(f".{zone['Name']}")
            and not zone.get("Config", {}).get("PrivateZone")
        ]
        if not zones:
            raise SetupError(f"Account {self.id} has no public Route 53 hosted zone for {domain}.")
        return max(zones, key=lambda zone: len(zone["Name"]))["Id"].removeprefix("/hostedzone/")

    def has_address(self, zone_id: str, name: str) -> bool:
        records = self.session.client("route53").list_resource_record_sets(
            HostedZoneId=zone_id, StartRecordName=name, MaxItems="20"
        )["ResourceRecordSets"]
        return any(
            record["Name"] == f"{name}." and record["Type"] in ("A", "AAAA", "CNAME")
            for record in records
        )

    def has_mail_identity(self, domain: str) -> bool:
        ses = self.session.client("sesv2")
        try:
            ses.get_email_identity(EmailIdentity=domain)
        except ses.exceptions.NotFoundException:
            return False
        return True
