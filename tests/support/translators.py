"""A loopback server that answers as Amazon, Azure and LibreTranslate document that they do.

Its translation of a text is `<language>: <TEXT IN CAPITALS>`.
"""

import json
import threading
from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import NamedTuple
from urllib.parse import parse_qs, urlsplit

KEY = "translator-key"


class Call(NamedTuple):
    language: str
    texts: list
    headers: object
    body: object


class Translators:
    def __init__(self, url):
        self.url = url
        self.calls = []
        self.replies = []
        """`(status, body)` or `(status, body, headers)` for the next calls, whatever they ask."""
        self.libre_languages = ["en", "es", "fr", "pt", "pt-BR", "tl", "zh-Hans", "zh-Hant"]
        self.rewrite = lambda text, language: f"{language}: {text.upper()}"

    @property
    def texts(self):
        return sorted(text for call in self.calls for text in call.texts)

    def settings(self, provider):
        return {"translator": provider, "translator_url": self.url, "translator_key": KEY}

    def answer(self, target, headers, body):
        if "X-Amz-Target" in headers:
            call = Call(body["TargetLanguageCode"], [body["Text"]], headers, body)
            provider = self._amazon
        elif isinstance(body, list):
            [language] = parse_qs(urlsplit(target).query)["to"]
            assert target.startswith("/translate?api-version=3.0&")
            call = Call(language, [item["Text"] for item in body], headers, body)
            provider = self._azure
        else:
            assert target == "/translate"
            call, provider = Call(body["target"], [body["q"]], headers, body), self._libre
        self.calls.append(call)
        return self.replies.pop(0) if self.replies else provider(call)

    def _amazon(self, call):
        [text] = call.texts
        if not 0 < len(text.encode()) <= 10_000:
            return 400, {"__type": "TextSizeLimitExceededException", "Message": "Too long"}
        return 200, {
            "TranslatedText": self.rewrite(text, call.language),
            "SourceLanguageCode": "en",
            "TargetLanguageCode": call.language,
        }

    def _azure(self, call):
        if call.headers["Ocp-Apim-Subscription-Key"] != KEY:
            return 401, {"error": {"code": 401000, "message": "Bad credentials"}}
        if len(call.texts) > 1000 or sum(map(len, call.texts)) > 50_000:
            return 400, {"error": {"code": 400077, "message": "Too large"}}
        return 200, [
            {
                "detectedLanguage": {"language": "en", "score": 1.0},
                "translations": [{"text": self.rewrite(text, call.language), "to": call.language}],
            }
            for text in call.texts
        ]

    def _libre(self, call):
        [text] = call.texts
        if call.body.get("api_key") != KEY:
            return 403, {"error": "Invalid API key"}
        if not text or "source" not in call.body or call.language not in self.libre_languages:
            return 400, {"error": "Invalid request"}
        return 200, {"translatedText": self.rewrite(text, call.language)}


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        assert self.path == "/languages"
        codes = self.server.translators.libre_languages
        self._reply(200, [{"code": code, "name": code, "targets": codes} for code in codes])

    def do_POST(self):
        body = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
        self._reply(*self.server.translators.answer(self.path, self.headers, body))

    def _reply(self, status, body, headers=None):
        content = json.dumps(body).encode()
        with suppress(ConnectionError):
            self.send_response(status)
            for name, value in {"Content-Length": len(content), **(headers or {})}.items():
                self.send_header(name, value)
            self.end_headers()
            self.wfile.write(content)

    def log_message(self, *_):
        pass


class _Server(ThreadingHTTPServer):
    request_queue_size = 64


@contextmanager
def translators():
    with _Server(("127.0.0.1", 0), _Handler) as server:
        server.translators = Translators(f"http://127.0.0.1:{server.server_port}")
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        try:
            yield server.translators
        finally:
            server.shutdown()
