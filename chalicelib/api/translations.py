"""Languages, and translating text between them."""

from chalicelib.api.http.routes import Auth, Routes
from chalicelib.domain.languages import LANGUAGES

routes = Routes("Languages")


@routes.get("/language", auth=Auth.NONE)
def list_languages() -> dict[str, str]:
    """The languages that an account can choose, as code and native name. Needs no provider."""
    return LANGUAGES
