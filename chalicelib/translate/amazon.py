"""Amazon Translate, which has Comprehend detect each text's language."""

from collections.abc import Sequence

import boto3
from botocore.config import Config
from botocore.exceptions import BotoCoreError, ClientError

from chalicelib.domain.core.errors import SetupError
from chalicelib.settings import Settings
from chalicelib.translate.provider import (
    PARALLEL_CALLS,
    CallRefused,
    Deadline,
    Provider,
    ProviderError,
)

_CODES = {"fil": "tl", "nb": "no", "prs": "fa-AF", "zh-Hans": "zh", "zh-Hant": "zh-TW"}
_ABOUT_ONE_TEXT = {
    "InvalidRequestException",
    "TextSizeLimitExceededException",
    "UnsupportedLanguagePairException",
}


class Amazon(Provider):
    name = "amazon"
    # The limit is 10,000 bytes, and a character takes up to four.
    max_characters = 2_500

    def __init__(self, settings: Settings) -> None:
        config = Config(
            connect_timeout=2,
            read_timeout=settings.translator_timeout,
            retries={"mode": "standard", "total_max_attempts": 2},
            max_pool_connections=PARALLEL_CALLS,
        )
        try:
            session = boto3.Session(region_name=settings.translator_region)
            self._client = session.client("translate", config=config)
        except BotoCoreError as error:
            raise SetupError(f"Cannot use Amazon Translate: {error}") from None

    def translate(self, texts: Sequence[str], language: str, deadline: Deadline) -> list[str]:
        [text] = texts
        try:
            return [self._detect_and_translate(text, _CODES.get(language, language))]
        except ClientError as error:
            code = error.response.get("Error", {}).get("Code", "an error")
            kind = CallRefused if code in _ABOUT_ONE_TEXT else ProviderError
            raise kind(f"It answered {code}.") from None
        except BotoCoreError as error:
            raise ProviderError(f"It did not answer: {type(error).__name__}.") from None

    def _detect_and_translate(self, text: str, target: str) -> str:
        try:
            return self._from("auto", text, target)
        except self._client.exceptions.DetectedLanguageLowConfidenceException as doubt:
            guess = str(doubt.response.get("DetectedLanguageCode") or target)
            return text if guess == target else self._from(guess, text, target)

    def _from(self, source: str, text: str, target: str) -> str:
        reply = self._client.translate_text(
            Text=text, SourceLanguageCode=source, TargetLanguageCode=target
        )
        return reply["TranslatedText"]
