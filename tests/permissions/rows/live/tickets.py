from tests.permissions.matrix import SIGNED_IN, Row

ROWS = [Row("POST /live/tickets", SIGNED_IN)]
