"""From an empty account with a hosted zone to a working site. Every step is safe to repeat."""

import json
import os
from pathlib import Path

from chalicelib.api.http import webapp
from chalicelib.aws import concurrency
from chalicelib.doctor import cloud, storage
from chalicelib.doctor.findings import Finding
from chalicelib.domain.core.errors import SetupError
from chalicelib.services import Services
from infra import buckets, bytecode, chalice_project, gateway
from infra.account import Account
from infra.plan import Plan
from infra.progress import detail, step, warn


class Deployment:
    def __init__(self, project: Path, plan: Plan) -> None:
        self._project = project
        self._plan = plan
        self._stage = plan.stage
        self._web_app = project / "web/dist"

    def run(self) -> None:
        with step("Checking credentials, settings, DNS and quotas"):
            self._check()
        with step("Making the table, the attachments' bucket and the signing secret"):
            data = self._apply("data", Stage=self._stage.name, Domain=self._plan.domain)
        with step("Making certificates, CloudFront and DNS (the first time, this takes long)"):
            site = self._make_site(data)
        with step("Setting up mail"):
            mail = self._set_up_mail()
        with step("Making roles and log groups"):
            roles = self._make_roles(data, site)
        with step("Storing the settings"):
            self._store_settings(data | site | mail)
        with step("Running chalice deploy"):
            api_id = self._ship_code(roles)
        with step("Bringing the stored format up to date"):
            self._services.check()  # A migration needs more rights and time than a function has.
        with step("Limiting the API to TLS 1.3 (a change takes AWS about 15 minutes)"):
            gateway.secure(self._account.session.client("apigateway"), api_id)
        with step("Connecting the domain, the sockets, the stream and the alarms"):
            self._apply(
                "wiring",
                Stage=self._stage.name,
                ApiDomain=site["ApiDomain"],
                RestApiId=api_id,
                LiveApiId=site["LiveApiId"],
                BatchesPerShard=str(concurrency.batches_per_shard(self._concurrency)),
                StreamArn=data["StreamArn"],
                StreamFailuresArn=roles["StreamFailuresArn"],
                BouncesTopicArn=mail.get("BouncesTopicArn", ""),
                AlarmEmail=self._plan.alarm_email,
            )
        with step("Uploading the web app"):
            s3 = self._account.session.client("s3")
            detail(f"{buckets.upload_web_app(s3, site['WebBucket'], self._web_app)} files")

    def _check(self) -> None:
        if not (self._web_app / "index.html").exists():
            raise SetupError("The web app is not built. Run `make web`.")
        domain = self._plan.domain
        self._account = Account(self._stage)
        self._zone = self._account.hosted_zone(domain)
        if not self._account.stack("site").exists():
            for name in (domain, f"api.{domain}"):
                if self._account.has_address(self._zone, name):
                    raise SetupError(
                        f"{name} already points somewhere. Choose another name or, if it is "
                        f"this stage, deploy to its account and region, not to {self._account}."
                    )
        if self._plan.settings["translator"] == "amazon":
            region = self._plan.settings.get("translator_region")
            _heed(cloud.translation(region or self._account.session.region_name))
        self._concurrency = concurrency.available(self._account.session)
        _heed(cloud.lambda_quota(self._concurrency))
        detail(f"{self._stage.name} goes to https://{domain} in {self._account}")

    def _apply(self, stack: str, **parameters: str) -> dict[str, str]:
        return self._account.stack(stack).apply(f"{stack}.yaml", parameters)

    def _make_site(self, data: dict[str, str]) -> dict[str, str]:
        certificate = self._apply("certificate", Domain=self._plan.domain, HostedZoneId=self._zone)
        return self._apply(
            "site",
            Stage=self._stage.name,
            Domain=self._plan.domain,
            HostedZoneId=self._zone,
            SiteCertificateArn=certificate["SiteCertificateArn"],
            AttachmentsBucket=data["AttachmentsBucket"],
            ContentSecurityPolicy=webapp.CONTENT_SECURITY_POLICY,
        )

    def _set_up_mail(self) -> dict[str, str]:
        domain = self._plan.domain
        if self._plan.settings["mail"] != "ses":
            detail("Mail does not go through SES.")
            return {}
        if self._account.has_mail_identity(domain) and not self._account.stack("mail").exists():
            detail(f"SES knows {domain} already; that identity is left as it is.")
        else:
            self._apply("mail", Domain=domain, HostedZoneId=self._zone)
        return self._apply("bounces", Stage=self._stage.name)

    def _make_roles(self, data: dict[str, str], site: dict[str, str]) -> dict[str, str]:
        return self._apply(
            "roles",
            Stage=self._stage.name,
            LiveApiId=site["LiveApiId"],
            MailFrom=self._plan.sender,
            LogDays=self._plan.log_days,
            **data,
        )

    def _store_settings(self, made: dict[str, str]) -> None:
        secrets = self._account.session.client("secretsmanager")
        origin_secret = secrets.get_secret_value(SecretId=made["OriginSecretArn"])
        settings = {
            **self._plan.settings,
            "table": made["Table"],
            "bucket": made["AttachmentsBucket"],
            "secret_id": made["SigningSecretArn"],
            "api_domain": made["ApiDomain"],
            "live_endpoint": _live_endpoint(made),
            "origin_secret": origin_secret["SecretString"],
        }
        if "ConfigurationSet" in made:
            settings["ses_configuration_set"] = made["ConfigurationSet"]
        self._services = Services(self._stage.settings_from(settings))
        # Before the release that can read the data is replaced by one that cannot.
        _heed(storage.format_version(self._services))
        stored = secrets.get_secret_value(SecretId=self._stage.settings_id)
        if json.loads(stored["SecretString"]) != settings:
            secrets.put_secret_value(
                SecretId=self._stage.settings_id, SecretString=json.dumps(settings)
            )

    def _ship_code(self, roles: dict[str, str]) -> str:
        client = self._account.session.client("apigateway")
        if earlier := gateway.only_api(self._account):
            gateway.wait_until_idle(client, earlier)
        chalice_project.record_roles(
            self._project,
            self._stage.name,
            api_role=roles["ApiRoleArn"],
            jobs_role=roles["JobsRoleArn"],
        )
        chalice_project.recall_deployed(self._project, self._account)
        bytecode.compile_project(self._project)
        # The zip goes up in one request, which a slow line does not finish in the usual minute.
        options = ("--stage", self._stage.name, "--connection-timeout", "600")
        chalice_project.run(self._project, "deploy", *options)
        api_id = gateway.only_api(self._account)
        chalice_project.recall_deployed(self._project, self._account)
        if api_id is None:
            raise SetupError(f"Chalice made no REST API named {self._stage.prefix}.")
        return api_id


def _heed(finding: Finding) -> None:
    if finding.verdict == "failed":
        raise SetupError(f"{finding.fact} {finding.remedy}")
    if finding.verdict == "warning":
        warn(f"{finding.fact} {finding.remedy}")


def _live_endpoint(site: dict[str, str]) -> str:
    """An emulator has no host name for each API, and must not be sent on to AWS's."""
    if emulator := os.environ.get("AWS_ENDPOINT_URL"):
        return f"{emulator}/_aws/execute-api/{site['LiveApiId']}/live"
    return site["LiveEndpoint"]
