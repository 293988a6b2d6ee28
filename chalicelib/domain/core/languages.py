"""The languages that a person can choose, by code and native name."""

import re
from contextlib import suppress
from typing import Annotated

from pydantic import AfterValidator, AliasChoices

LANGUAGES = {
    "af": "Afrikaans",
    "am": "አማርኛ",
    "an": "Aragonés",
    "ar": "العربية",
    "as": "অসমীয়া",
    "az": "Azərbaycanca",
    "ba": "Башҡортса",
    "be": "Беларуская",
    "bg": "Български",
    "bn": "বাংলা",
    "bo": "བོད་སྐད་",
    "bs": "Bosanski",
    "ca": "Català",
    "cs": "Čeština",
    "cy": "Cymraeg",
    "da": "Dansk",
    "de": "Deutsch",
    "dv": "ދިވެހި",
    "el": "Ελληνικά",
    "en": "English",
    "eo": "Esperanto",
    "es": "Español",
    "es-MX": "Español (México)",
    "et": "Eesti",
    "eu": "Euskara",
    "fa": "فارسی",
    "fi": "Suomi",
    "fil": "Filipino",
    "fo": "Føroyskt",
    "fr": "Français",
    "fr-CA": "Français (Canada)",
    "ga": "Gaeilge",
    "gl": "Galego",
    "gu": "ગુજરાતી",
    "ha": "Hausa",
    "he": "עברית",
    "hi": "हिन्दी",
    "hr": "Hrvatski",
    "ht": "Kreyòl ayisyen",
    "hu": "Magyar",
    "hy": "Հայերեն",
    "id": "Bahasa Indonesia",
    "ig": "Igbo",
    "is": "Íslenska",
    "it": "Italiano",
    "iu": "ᐃᓄᒃᑎᑐᑦ",
    "ja": "日本語",
    "ka": "ქართული",
    "kk": "Қазақша",
    "km": "ខ្មែរ",
    "kn": "ಕನ್ನಡ",
    "ko": "한국어",
    "ky": "Кыргызча",
    "lo": "ລາວ",
    "lt": "Lietuvių",
    "lv": "Latviešu",
    "mg": "Malagasy",
    "mi": "Te reo Māori",
    "mk": "Македонски",
    "ml": "മലയാളം",
    "mn": "Монгол",
    "mr": "मराठी",
    "ms": "Bahasa Melayu",
    "mt": "Malti",
    "my": "မြန်မာ",
    "nb": "Norsk bokmål",
    "ne": "नेपाली",
    "nl": "Nederlands",
    "or": "ଓଡ଼ିଆ",
    "pa": "ਪੰਜਾਬੀ",
    "pl": "Polski",
    "prs": "دری",
    "ps": "پښتو",
    "pt": "Português (Brasil)",
    "pt-PT": "Português (Portugal)",
    "ro": "Română",
    "ru": "Русский",
    "rw": "Ikinyarwanda",
    "sd": "سنڌي",
    "si": "සිංහල",
    "sk": "Slovenčina",
    "sl": "Slovenščina",
    "sm": "Gagana Sāmoa",
    "so": "Soomaali",
    "sq": "Shqip",
    "sr": "Српски",
    "sv": "Svenska",
    "sw": "Kiswahili",
    "ta": "தமிழ்",
    "te": "తెలుగు",
    "th": "ไทย",
    "ti": "ትግርኛ",
    "tk": "Türkmençe",
    "tr": "Türkçe",
    "tt": "Татарча",
    "ug": "ئۇيغۇرچە",
    "uk": "Українська",
    "ur": "اردو",
    "uz": "Oʻzbekcha",
    "vi": "Tiếng Việt",
    "xh": "isiXhosa",
    "yo": "Yorùbá",
    "yue": "粵語",
    "zh-Hans": "简体中文",
    "zh-Hant": "繁體中文",
    "zu": "isiZulu",
}

_SPELLINGS = {code.lower(): code for code in LANGUAGES} | {
    "fa-af": "prs",
    "in": "id",
    "iw": "he",
    "no": "nb",
    "tl": "fil",
    "zh": "zh-Hans",
    "zh-hk": "zh-Hant",
    "zh-mo": "zh-Hant",
    "zh-tw": "zh-Hant",
}
_TAG = re.compile(r"[a-z]{2,3}(-[a-z]{4})?(-[a-z]{2}|-[0-9]{3})?")


def language_of(tag: str) -> str:
    """The listed code for a tag as browsers and other services spell it: `pt-BR`, `zh_TW`."""
    spelling = tag.strip().lower().replace("_", "-")
    if _TAG.fullmatch(spelling):
        while spelling and spelling not in _SPELLINGS:
            spelling = spelling.rpartition("-")[0]
    if spelling not in _SPELLINGS:
        raise ValueError("must be a language code that GET /api/language lists")
    return _SPELLINGS[spelling]


def preferred_language(accept_language: str) -> str:
    """The first that is listed. Browsers send their reader's languages best first."""
    for wish in accept_language.split(","):
        with suppress(ValueError):
            return language_of(wish.partition(";")[0])
    return "en"


LANGUAGE_FIELD = AliasChoices("language", "lang")
"""`GET /users` calls it `lang`, so forms take both names."""

Language = Annotated[str, AfterValidator(language_of)]
