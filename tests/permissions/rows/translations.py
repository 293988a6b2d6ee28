from tests.permissions.matrix import ANYONE, Row

ROWS = [Row("GET /language", ANYONE)]
