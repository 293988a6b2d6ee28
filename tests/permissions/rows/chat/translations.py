from tests.permissions.matrix import ANYONE, SIGNED_IN, Row

ROWS = [
    Row("GET /language", ANYONE),
    Row("POST /language/translate", SIGNED_IN, ["Hello"], headers={"destLang": "es"}, status=503),
]
