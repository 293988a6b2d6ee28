"""Which checks apply to an installation."""

from collections.abc import Iterator

from chalicelib.aws.stage import Stage
from chalicelib.doctor import cloud, network, storage, upkeep
from chalicelib.doctor.findings import Finding, examine
from chalicelib.local.listening import origin
from chalicelib.notify.mail.message import sender_of
from chalicelib.services import Services
from chalicelib.settings import Settings

Findings = Iterator[tuple[str, Finding]]


def findings(settings: Settings) -> Findings:
    services = Services(settings)
    yield from _of_storage(services)
    if settings.stage:
        yield from _of_stage(Stage(settings.stage), settings)
    if settings.mail == "ses":
        yield "SES", examine(lambda: cloud.ses(sender_of(settings).addr_spec))
    if settings.translator == "amazon":
        yield "Translation", examine(cloud.translation, settings.translator_region)
    yield from _of_site(settings)
    yield "Storage", examine(upkeep.room, services)
    if not settings.stage:  # A stage's table has point-in-time recovery.
        yield "Backup", examine(upkeep.last_backup, services)


def _of_storage(services: Services) -> Findings:
    store = examine(storage.store, services)
    yield "Store", store
    if store.verdict != "failed":
        version = examine(storage.format_version, services)
        yield "Format", version
        if version.verdict == "ok":
            yield "Jobs", examine(storage.background_work, services)


def _of_stage(stage: Stage, settings: Settings) -> Findings:
    yield "Stream", examine(cloud.stream_mapping, stage, settings.table or "")
    yield "Live", examine(cloud.live, stage, settings.table or "")
    yield "Lambda", examine(cloud.concurrency_left, stage, settings.table or "")
    yield "Schedule", examine(cloud.schedule, stage)
    yield "API", examine(cloud.api_policy, stage)
    yield "API domain", examine(cloud.api_domain_policy, settings.api_domain or "")
    yield "CloudFront", examine(cloud.site_policy, stage, settings.url or "")


def _of_site(settings: Settings) -> Findings:
    url = settings.url or origin(settings.host, settings.port, secure=bool(settings.tls_cert))
    yield "Site", examine(network.answers, url)
    yield "TLS", examine(network.speaks_only_tls13, url)
    if settings.api_domain:
        yield "API TLS", examine(network.speaks_only_tls13, f"https://{settings.api_domain}")
