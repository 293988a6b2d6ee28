"""The languages that a person can choose, by code and native name."""

from typing import Annotated

from pydantic import AfterValidator

LANGUAGES = {
    "ar": "العربية",
    "de": "Deutsch",
    "en": "English",
    "es": "Español",
    "fr": "Français",
    "hi": "हिन्दी",
    "it": "Italiano",
    "ja": "日本語",
    "ko": "한국어",
    "pt": "Português",
    "ru": "Русский",
    "th": "ไทย",
    "zh-Hans": "简体中文",
    "zh-Hant": "繁體中文",
}


def _known(code: str) -> str:
    for known in LANGUAGES:
        if known.lower() == code.strip().lower():
            return known
    raise ValueError("must be a language code that GET /api/language lists")


Language = Annotated[str, AfterValidator(_known)]
