"""A caller of the API. It sends the events that API Gateway would."""

import base64
import json as jsonlib
import re
from dataclasses import dataclass
from functools import cached_property
from urllib.parse import parse_qs, urlencode

from tests.support.contract import check_reply

HOST = "team.example"
NOTHING = object()


@dataclass
class Answer:
    status: int
    headers: dict
    """Names are in lower case."""
    content: bytes

    @cached_property
    def json(self):
        return jsonlib.loads(self.content)

    @property
    def ok(self):
        """The JSON of a reply that must have succeeded."""
        assert 200 <= self.status < 300, self
        return self.json

    @property
    def refusal(self):
        """`(status, code)` of a reply that must have failed."""
        assert self.status >= 400, self
        return self.status, self.json["code"]

    @property
    def next(self):
        link = re.fullmatch(r'</api(.+)>; rel="next"', self.headers.get("link", ""))
        return link and link[1]


class Client:
    """Paths have no /api prefix. Cookies are kept, as a browser would."""

    def __init__(self, site, token=None, account=None, address="203.0.113.1"):
        self.site = site
        self.token = token
        self.address = address
        self.cookies = {}
        if account:
            self.oid, self.username, self.email = account.oid, account.username, account.email

    def get(self, path, **options):
        return self.send("GET", path, **options)

    def post(self, path, json=NOTHING, **options):
        return self.send("POST", path, json, **options)

    def put(self, path, json=NOTHING, **options):
        return self.send("PUT", path, json, **options)

    def patch(self, path, json=NOTHING, **options):
        return self.send("PATCH", path, json, **options)

    def delete(self, path, json=NOTHING, **options):
        return self.send("DELETE", path, json, **options)

    def pages(self, path, **params):
        """Each page of a list, following `Link`."""
        answer = self.get(path, params=params)
        found = [answer.ok]
        while answer.next:
            answer = self.get(answer.next)
            found.append(answer.ok)
        return found

    def send(self, method, path, json=NOTHING, *, body=None, params=None, headers=None):
        path, _, query = path.partition("?")
        query = query or urlencode(params or {}, doseq=True)
        if json is not NOTHING:
            body = jsonlib.dumps(json).encode()
        match = self.site.router.match(path)
        event = {
            "headers": self._headers() | {k.lower(): v for k, v in (headers or {}).items()},
            "multiValueQueryStringParameters": parse_qs(query, keep_blank_values=True) or None,
            "pathParameters": match.parameters or None,
            "stageVariables": None,
            "body": base64.b64encode(body).decode() if body else None,
            "isBase64Encoded": bool(body),
            "requestContext": {
                "resourcePath": match.route,
                "httpMethod": method,
                "identity": {"sourceIp": self.address},
            },
        }
        answer = self._answer(self.site.app(event, None))
        check_reply(method, match.route, answer)
        return answer

    def _headers(self):
        headers = {"host": HOST, "content-type": "application/json"}
        if self.token:
            headers["authorization"] = (
                f"Bearer {self.token() if callable(self.token) else self.token}"
            )
        if self.cookies:
            headers["cookie"] = "; ".join(f"{k}={v}" for k, v in self.cookies.items())
        return headers

    def _answer(self, result):
        headers = {
            k.lower(): v for k, v in (result["headers"] | result["multiValueHeaders"]).items()
        }
        cookies = headers.get("set-cookie", [])
        for cookie in [cookies] if isinstance(cookies, str) else cookies:
            name, _, value = cookie.partition(";")[0].partition("=")
            self.cookies[name] = value
        self.cookies = {name: value for name, value in self.cookies.items() if value}
        return Answer(result["statusCode"], headers, base64.b64decode(result["body"]))
