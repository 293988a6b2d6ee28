from tests.permissions.matrix import SIGNED_IN, Row

ROWS = [Row("GET /search", SIGNED_IN, params={"q": "plans"})]
