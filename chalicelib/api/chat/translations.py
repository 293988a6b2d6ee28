"""Languages, and translating text between them."""

from typing import Annotated

from chalicelib.actions.chat import translations
from chalicelib.actions.core.context import Context
from chalicelib.api.http.requests import Body, Header
from chalicelib.api.http.routes import Auth, Routes
from chalicelib.domain.chat.translations import Destination, TextsToTranslate
from chalicelib.domain.core.languages import LANGUAGES
from chalicelib.domain.core.models import Input
from chalicelib.domain.core.validation import validated

routes = Routes("Languages")


@routes.get("/language", auth=Auth.NONE)
def list_languages() -> dict[str, str]:
    """The languages that an account can choose, as code and native name. Needs no provider."""
    return LANGUAGES


@routes.post("/language/translate")
def translate(
    ctx: Context,
    language: Annotated[str | None, Header("destLang", "Required: a code from `GET /language`.")],
    body: Body[TextsToTranslate],
) -> list[str]:
    """Translate an array of strings, each from whatever language it is in.

    503 if there is no provider or it fails, and 429 past the caller's daily allowance. The reply
    has the translations in the same order, and nothing is stored. It is all or nothing: the 503 is
    `no_translator` or `translation_failed`. More than 100,000 characters in all get 400.
    """
    headers = {} if language is None else {"destLang": language}
    return translations.of_texts(ctx, Input(lambda: validated(Destination, headers)), body)
