"""Azure Translator, version 3.0."""

from collections.abc import Sequence

from pydantic import Field, TypeAdapter

from chalicelib.domain.core.models import Model
from chalicelib.settings import Settings
from chalicelib.translate.http import JsonService
from chalicelib.translate.provider import Deadline, Provider

_GLOBAL_ENDPOINT = "https://api.cognitive.microsofttranslator.com"
_CODES = {"es-MX": "es", "mn": "mn-Cyrl", "sr": "sr-Cyrl"}


class _Translation(Model):
    text: str


class _Result(Model):
    translations: list[_Translation] = Field(min_length=1)


_REPLY = TypeAdapter(list[_Result])


class Azure(Provider):
    name = "azure"
    # It takes 1,000 texts and 50,000 characters, but may then need 15 seconds.
    max_characters = 5_000
    max_texts = 100

    def __init__(self, settings: Settings) -> None:
        headers = {"Ocp-Apim-Subscription-Key": settings.translator_key or ""}
        if settings.translator_region:
            headers["Ocp-Apim-Subscription-Region"] = settings.translator_region
        self._service = JsonService(settings.translator_url or _GLOBAL_ENDPOINT, headers)

    def translate(self, texts: Sequence[str], language: str, deadline: Deadline) -> list[str]:
        path = f"/translate?api-version=3.0&to={_CODES.get(language, language)}"
        results = self._service.call(path, [{"Text": text} for text in texts], _REPLY, deadline)
        return [result.translations[0].text for result in results]
