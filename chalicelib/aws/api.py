"""The API as a Lambda function behind CloudFront and API Gateway."""

import hmac
import os
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from pathlib import Path

from chalice.app import Chalice, Request, Response

from chalicelib.api.app import create_app
from chalicelib.api.http.errors import error_reply
from chalicelib.api.http.routes import Route
from chalicelib.api.http.wording import language_in
from chalicelib.aws.on_demand import HINTS_FILE, OnDemand, write_hints
from chalicelib.aws.stage import Stage
from chalicelib.domain.core.errors import AppError, Forbidden, SetupError, Unavailable
from chalicelib.domain.core.times import Clock
from chalicelib.observability import log_request, logger
from chalicelib.services import Services
from chalicelib.settings import Settings


def create_api(services: Callable[[], Services], stage: Stage | None) -> Chalice:
    app = OnDemand(partial(_guarded, services), _code_folder() / HINTS_FILE)
    if stage:
        app.app_name = stage.prefix  # It names the REST API, which is found again by that name.
    if "AWS_CHALICE_CLI_MODE" in os.environ:
        # Chalice imports the app before every packaging, so the hints are never behind the code.
        write_hints(_code_folder())
    return app


def _code_folder() -> Path:
    return Path(os.environ.get("LAMBDA_TASK_ROOT") or Path(__file__).parents[2])


def _guarded(services: Callable[[], Services], routes: Iterable[Route]) -> Chalice:
    def admit(request: Request, get_response: Callable[[Request], Response]) -> Response:
        try:
            settings = services().settings
        except SetupError as error:
            logger.error("The installation needs attention", reason=str(error))
            return _refusal(request, Unavailable("The site is not set up.", code="setup"))
        if not _came_through_the_site(request, settings):
            return _refusal(request, Forbidden(f"Use {settings.url}/api.", code="wrong_domain"))
        if settings.origin_secret:
            request.context["identity"]["sourceIp"] = _viewer_address(request)
        return get_response(request)

    app = create_app(services, routes)
    app.register_middleware(log_request, "http")
    app.register_middleware(admit, "http")
    return app


def _came_through_the_site(request: Request, settings: Settings) -> bool:
    """`chalice deploy` overwrites the API, and might reopen its default endpoint to old TLS."""
    if settings.api_domain and request.context.get("domainName") != settings.api_domain:
        return False
    return is_from_cloudfront(request.headers, settings)


def is_from_cloudfront(headers: Mapping[str, str], settings: Settings) -> bool:
    sent = headers.get("x-origin-secret", "").encode(errors="replace")
    return not settings.origin_secret or hmac.compare_digest(sent, settings.origin_secret.encode())


def _viewer_address(request: Request) -> str:
    """CloudFront adds the viewer to X-Forwarded-For, and API Gateway then adds CloudFront.

    Whatever stands before those two was typed by the viewer.
    """
    cloudfront: str = request.context["identity"]["sourceIp"]
    hops = [hop.strip() for hop in request.headers.get("x-forwarded-for", "").split(",")]
    if hops[-1] == cloudfront:
        hops.pop()
    return hops[-1] if hops and hops[-1] else cloudfront


def _refusal(request: Request, error: AppError) -> Response:
    return error_reply(
        error, request.context.get("path", ""), Clock().now(), language_in(request.headers)
    )
