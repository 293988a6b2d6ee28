"""Settings, read from `WESCHEDULE_*` environment variables and validated once."""

import os
from typing import Self

from pydantic import ValidationError

from chalicelib.domain.core.errors import SetupError
from chalicelib.settings.chat import ChatSettings
from chalicelib.settings.core import CoreSettings
from chalicelib.settings.mail import MailSettings
from chalicelib.settings.serving import ServingSettings
from chalicelib.settings.signin import SignInSettings
from chalicelib.settings.translation import TranslationSettings
from chalicelib.settings.upkeep import UpkeepSettings

PREFIX = "WESCHEDULE_"


class Settings(
    ChatSettings,
    CoreSettings,
    MailSettings,
    ServingSettings,
    SignInSettings,
    TranslationSettings,
    UpkeepSettings,
):
    @classmethod
    def from_environment(cls, **overrides: object) -> Self:
        """Overrides that are not None win over the environment. An empty variable is unset."""
        values: dict[str, object] = {
            name: value
            for name in cls.model_fields
            if (value := os.environ.get(PREFIX + name.upper()))
        }
        values.update({name: value for name, value in overrides.items() if value is not None})
        try:
            return cls.model_validate(values)
        except ValidationError as error:
            problem = error.errors()[0]
            reason = problem["msg"].removeprefix("Value error, ")
            variable = "".join(f"{PREFIX}{name}: ".upper() for name in problem["loc"][:1])
            raise SetupError(variable + reason) from None
