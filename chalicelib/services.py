"""The composition root: everything with I/O, built from the settings on first use."""

import hmac
import os
import secrets
import sqlite3
import tempfile
import threading
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from chalicelib.domain.core.errors import SetupError
from chalicelib.domain.core.times import Clock
from chalicelib.repos import disk
from chalicelib.repos.core.database import Database
from chalicelib.repos.live.relay import Relay
from chalicelib.repos.store import LostRace, Store
from chalicelib.repos.store.format import ensure_format
from chalicelib.settings import Settings

if TYPE_CHECKING:
    from chalicelib.domain.notifications.devices import PushKey
    from chalicelib.identity.oidc import Provider
    from chalicelib.notify.mail.message import Mailer
    from chalicelib.notify.templates import Templates
    from chalicelib.repos.core.vault import Vault
    from chalicelib.repos.files import Files
    from chalicelib.translate import Translator

DATABASE_FILE = "weschedule.sqlite3"
SECRET_FILE = "secret"
RELAY_FOLDER = "live"


class Services:
    """Implementations are imported where they are chosen, so a cold start loads only its own."""

    def __init__(self, settings: Settings, clock: Clock | None = None) -> None:
        self.settings = settings
        self.clock = clock or Clock()
        self.work_added = threading.Event()
        self.relay = Relay(settings.data / RELAY_FOLDER)

    def check(self) -> None:
        """Raise `SetupError` now for what would otherwise fail a later request."""
        for service in ("store", "secret", "templates", "mailer", "translator"):
            getattr(self, service)
        self.push_key()
        self.store.close()

    @cached_property
    def store(self) -> Store:
        store = self.open_store()
        ensure_format(store)
        return store

    def open_store(self) -> Store:
        """The store as it is, in whatever format."""
        if self.settings.table:
            from chalicelib.repos.store.dynamodb import DynamoDbStore

            return DynamoDbStore(self.settings.table)

        from chalicelib.repos.store.sqlite import SqliteStore

        path = self.data_folder / DATABASE_FILE
        try:
            return SqliteStore(path)
        except (OSError, sqlite3.Error) as error:
            cause = disk.fullness(path.parent) if self.disk_is_full() else f"{error}."
            raise SetupError(f"Cannot open the database {path}: {cause}") from error

    def disk_is_full(self) -> bool:
        return self.settings.uses_disk and disk.is_full(self.settings.data)

    @cached_property
    def data_folder(self) -> Path:
        folder = self.settings.data
        try:
            folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=folder).close()
        except OSError as error:
            cause = disk.fullness(folder) if error.errno in disk.FULL else f"{error.strerror}."
            raise SetupError(f"Cannot write to the data folder {folder}: {cause}") from None
        return folder

    @cached_property
    def secret(self) -> str:
        if self.settings.secret:
            return self.settings.secret
        if self.settings.secret_id:
            return _managed_secret(self.settings.secret_id)
        return _stored_secret(self.data_folder / SECRET_FILE)

    @cached_property
    def files(self) -> "Files":
        from chalicelib.repos.files import open_files

        return open_files(self.settings)

    @cached_property
    def vault(self) -> "Vault":
        from chalicelib.repos.core.vault import Vault

        return Vault(self.files)

    @cached_property
    def mailer(self) -> "Mailer":
        from chalicelib.notify.mail import open_mailer

        return open_mailer(self.settings)

    @cached_property
    def templates(self) -> "Templates":
        from chalicelib.notify.templates import load_templates

        return load_templates(self.settings)

    @cached_property
    def translator(self) -> "Translator | None":
        from chalicelib.translate import open_translator

        return open_translator(self.settings)

    @cached_property
    def oidc_provider(self) -> "Provider":
        from chalicelib.identity.oidc import Provider

        return Provider(self.settings)

    def push_key(self) -> "PushKey":
        """Made once. It is read anew each time, because a restore replaces it."""
        from chalicelib.domain.notifications.devices import PushKey
        from chalicelib.notify.push import new_key
        from chalicelib.repos.notifications.notifications import PUSH_KEY

        while (key := Database(self.store, self.clock).get(PUSH_KEY)) is None:
            private, public = new_key()
            key = PushKey(private=self.vault.seal(private), public=public)
            with suppress(LostRace):
                Database(self.store, self.clock).commit([key])
        return key

    def digest(self, purpose: str, value: str | bytes) -> str:
        """A keyed hash. Not for what must outlast the secret, which a backup does not hold."""
        data = value.encode() if isinstance(value, str) else value
        return hmac.digest(self.secret.encode(), purpose.encode() + b"\0" + data, "sha256").hex()

    def link(self, path: str) -> str:
        """The full address of a page, for mail and feeds."""
        return (self.settings.url or "") + path


def _managed_secret(secret_id: str) -> str:
    from aws_lambda_powertools.utilities.parameters import SecretsProvider
    from botocore.config import Config

    provider = SecretsProvider(boto_config=Config(connect_timeout=2, read_timeout=5))
    return str(provider.get(secret_id))


def _stored_secret(path: Path) -> str:
    if not path.exists():
        # Linking a finished file into place lets processes that start together agree on one.
        with tempfile.NamedTemporaryFile("w", dir=path.parent) as draft, suppress(FileExistsError):
            draft.write(secrets.token_urlsafe(48))
            draft.flush()
            os.fsync(draft.fileno())
            os.link(draft.name, path)
    secret = path.read_text().strip()
    if len(secret) < 32:
        raise SetupError(f"The signing secret in {path} is too short. Delete it to get a new one.")
    return secret
