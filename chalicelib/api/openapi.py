"""The API's description of itself. Run as a module, it prints the document."""

from pydantic_core import to_json

from chalicelib.api.http.replies import JSON, Raw
from chalicelib.api.http.routes import Auth, Routes

routes = Routes("Site")

_PAGE = b"""<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>WeSchedule API</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="/swagger/swagger.css">
<div id="swagger-ui"></div>
<script type="module" src="/swagger/swagger.js"></script>
</html>
"""
_POLICY = (
    "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:;"
    " object-src 'none'; base-uri 'none'; frame-ancestors 'none'"
)


@routes.get("/openapi.json", auth=Auth.NONE, produces=JSON)
def specification() -> Raw:
    """This document."""
    from chalicelib.api.http.document import document

    return Raw(to_json(document(), indent=1), JSON)


@routes.get("/docs", auth=Auth.NONE, produces="text/html")
def swagger_ui() -> Raw:
    """This document, to read and try in a browser."""
    return Raw(_PAGE, "text/html; charset=utf-8", {"Content-Security-Policy": _POLICY})


if __name__ == "__main__":
    print(specification().content.decode())
