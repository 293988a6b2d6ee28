"""LibreTranslate. A call holds one text, because a batch is taken to be in one language."""

from collections.abc import Sequence

from pydantic import Field, TypeAdapter

from chalicelib.domain.core.models import Model
from chalicelib.settings import Settings
from chalicelib.translate.http import JsonService
from chalicelib.translate.provider import Deadline, Provider

_CODES = {"es-MX": "es", "fil": "tl", "fr-CA": "fr", "prs": "fa", "pt-PT": "pt"}
# Which of these a server knows depends on its release and on the models that it has loaded.
_CANDIDATES = {"pt": ("pt-BR", "pt"), "zh-Hans": ("zh-Hans", "zh"), "zh-Hant": ("zh-Hant", "zt")}


class _Language(Model):
    code: str


class _Result(Model):
    text: str = Field(alias="translatedText")


_LANGUAGES = TypeAdapter(list[_Language])
_REPLY = TypeAdapter(_Result)


class Libre(Provider):
    name = "libre"
    max_characters = 2_000

    def __init__(self, settings: Settings) -> None:
        self._service = JsonService(settings.translator_url or "")
        self._key = {"api_key": settings.translator_key} if settings.translator_key else {}
        self._offered: set[str] = set()

    def translate(self, texts: Sequence[str], language: str, deadline: Deadline) -> list[str]:
        [text] = texts
        target = self._code(language, deadline)
        body = {"q": text, "source": "auto", "target": target, "format": "text", **self._key}
        return [self._service.call("/translate", body, _REPLY, deadline).text]

    def _code(self, language: str, deadline: Deadline) -> str:
        if language not in _CANDIDATES:
            return _CODES.get(language, language)
        if not self._offered:
            listed = self._service.call("/languages", None, _LANGUAGES, deadline)
            self._offered = {offered.code for offered in listed}
        return next((code for code in _CANDIDATES[language] if code in self._offered), language)
