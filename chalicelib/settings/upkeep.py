"""Backups, and limits that are off until the operator sets them."""

from pathlib import Path

from pydantic import Field

from chalicelib.domain.core.models import Model


class UpkeepSettings(Model):
    backup_folder: Path | None = Field(None, description="Where `serve` keeps scheduled backups.")
    backup_hours: float = Field(
        24, gt=0, le=24 * 366, description="The hours from one scheduled backup to the next."
    )
    backup_keep: int = Field(7, ge=1, description="How many backups a folder keeps.")
    account_requests_per_minute: int | None = Field(
        None, ge=1, description="The most requests from one account."
    )
    anonymous_requests_per_minute: int | None = Field(
        None, ge=1, description="The most requests from one address that name no account."
    )
    max_storage_mb: int | None = Field(
        None, ge=1, description="The most megabytes of files, past which uploads are refused."
    )
