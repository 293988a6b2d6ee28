"""A deployed stage: what its parts are called, and its settings."""

from collections.abc import Mapping
from dataclasses import dataclass

from chalicelib.domain.core.errors import SetupError
from chalicelib.settings import Settings

API_TLS_POLICY = "SecurityPolicy_TLS13_1_3_2025_09"
SITE_TLS_POLICY = "TLSv1.3_2025"


@dataclass(frozen=True)
class Stage:
    name: str

    @property
    def prefix(self) -> str:
        """The name of the REST API and its function, and the start of most other names."""
        return f"weschedule-{self.name}"

    @property
    def settings_id(self) -> str:
        return f"weschedule/{self.name}/settings"

    def part(self, name: str) -> str:
        """The name of a stack, or of a function other than the API's."""
        return f"{self.prefix}-{name}"

    def settings(self, **overrides: object) -> Settings:
        """Read what `make deploy` stored in Secrets Manager."""
        from aws_lambda_powertools.utilities.parameters import GetParameterError, SecretsProvider
        from botocore.config import Config

        patience = Config(connect_timeout=3, read_timeout=5, retries={"mode": "standard"})
        try:
            stored = SecretsProvider(boto_config=patience).get(self.settings_id, transform="json")
        except GetParameterError as error:
            raise SetupError(f"Cannot read the settings of stage {self.name}: {error}") from error
        if not stored or not isinstance(stored, dict):
            raise SetupError(
                f"Stage {self.name} is half made. Run `make deploy STAGE={self.name}`."
            )
        return self.settings_from({**stored, **overrides})

    def settings_from(self, values: Mapping[str, object]) -> Settings:
        return Settings.from_environment(**{**values, "stage": self.name})
