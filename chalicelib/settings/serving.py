"""How requests reach the app, and what it logs."""

from ipaddress import IPv4Network, IPv6Network, ip_network
from pathlib import Path
from typing import Annotated, Literal

from pydantic import Field, field_validator

from chalicelib.domain.core.models import Model

Port = Annotated[int, Field(ge=0, le=65535)]


class ServingSettings(Model):
    host: str = Field("127.0.0.1", description="The address that `serve` listens on.")
    port: Port = Field(8000, description="The port that `serve` listens on; 0 takes a free one.")
    tls_cert: Path | None = Field(None, description="A PEM certificate chain; turns on HTTPS.")
    tls_key: Path | None = Field(None, description="The certificate's unencrypted PEM key.")
    redirect_port: Port | None = Field(None, description="A port that redirects HTTP to HTTPS.")
    trusted_proxies: tuple[IPv4Network | IPv6Network, ...] = Field(
        (), description="Reverse proxies' addresses or networks, separated by commas."
    )
    workers: int = Field(2, ge=1, le=64, description="Processes that serve requests.")
    threads: int = Field(16, ge=1, le=256, description="Requests that each serves at a time.")
    log_level: Literal["debug", "info", "warning", "error"] = Field(
        "warning", description="`info` logs writes and refusals, `debug` every request."
    )
    api_domain: str | None = Field(
        None, description="On AWS, the only API Gateway domain whose requests are answered."
    )
    origin_secret: str | None = Field(
        None, repr=False, description="On AWS, the header value by which CloudFront is known."
    )
    live_endpoint: str | None = Field(
        None, description="On AWS, where the WebSocket API takes messages for its sockets."
    )
    stage: str | None = Field(
        None, description="A stage deployed on AWS, whose stored settings are used."
    )

    @field_validator("trusted_proxies", mode="before")
    @classmethod
    def _split_networks(cls, value: object) -> object:
        if not isinstance(value, str):
            return value
        return [ip_network(part.strip(), strict=False) for part in value.split(",") if part.strip()]
