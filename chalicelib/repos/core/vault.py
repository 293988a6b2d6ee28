"""Encrypts the secrets that the site must read back, such as webhook addresses.

The keys are kept with the files, and what they encrypt is kept in the store. So a copy of either
alone reveals nothing, a backup holds both, and the signing secret has no part in it.
"""

import secrets
from io import BytesIO
from typing import TYPE_CHECKING

from chalicelib.domain.core.errors import NotFound, Unavailable
from chalicelib.domain.core.models import Sealed
from chalicelib.observability import logger
from chalicelib.repos.files import Files

if TYPE_CHECKING:
    from cryptography.fernet import Fernet

KEYS = "keys/"


class Vault:
    """A sealed text names its key. Processes that make a first key together both keep theirs."""

    def __init__(self, files: Files) -> None:
        self._files = files
        self._ciphers: dict[str, Fernet] = {}
        self._sealing_key: str | None = None

    def seal(self, text: str) -> Sealed:
        """The result differs each time, so it is of no use as a key or for comparing."""
        key_id = self._sealing_key = self._sealing_key or self._stored_key() or self._new_key()
        return Sealed(f"{key_id}.{self._cipher(key_id).encrypt(text.encode()).decode()}")

    def open(self, sealed: Sealed) -> str:
        key_id, _, token = sealed.partition(".")
        return self._cipher(key_id).decrypt(token).decode()

    def _stored_key(self) -> str | None:
        return min((file.key.removeprefix(KEYS) for file in self._files.list(KEYS)), default=None)

    def _new_key(self) -> str:
        from cryptography.fernet import Fernet

        key_id = secrets.token_hex(8)
        self._files.write(KEYS + key_id, BytesIO(Fernet.generate_key()))
        return key_id

    def _cipher(self, key_id: str) -> "Fernet":
        from cryptography.fernet import Fernet

        if key_id not in self._ciphers:
            try:
                with self._files.open(KEYS + key_id) as file:
                    self._ciphers[key_id] = Fernet(file.read())
            except NotFound:
                logger.error("An encryption key is missing from the files", file=KEYS + key_id)
                raise Unavailable(
                    "The key to a stored secret is missing. Ask the site's operator to restore "
                    f"the file {KEYS}{key_id}.",
                    seconds=300,
                    code="key_missing",
                ) from None
        return self._ciphers[key_id]
