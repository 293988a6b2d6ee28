"""oidc-provider-mock on a loopback port, made to check PKCE and able to misbehave."""

import logging
import os
import threading
import warnings
from base64 import urlsafe_b64encode
from contextlib import contextmanager
from hashlib import sha256
from unittest.mock import patch
from urllib.parse import quote

import flask
import httpx
import jwt
from werkzeug.serving import make_server

with warnings.catch_warnings(record=True):
    import oidc_provider_mock
    from authlib.oidc.core.grants import code


class Provider:
    def __init__(self, app):
        self.url = None
        self.paths = []
        """What has been asked for."""
        self.reset()
        self._http = httpx.Client(trust_env=False)
        self._storage = self._challenge = None
        app.before_request(self._before)
        app.after_request(self._after)

    @property
    def settings(self):
        return {"oidc_issuer": self.url, "oidc_client_id": "team", "oidc_client_secret": "shh"}

    def reset(self):
        self.claims = {}
        """Put into each ID token before it is signed again. None removes a claim."""
        self.signing_key = None
        """Signs ID tokens in place of the published key."""
        self.discovery = {}
        self.paths.clear()

    def describe(self, subject, **claims):
        url = f"{self.url}/users/{quote(subject)}"
        self._http.put(url, json=claims).raise_for_status()

    def authorize(self, url, **form):
        """Fill in the provider's form. Returns where it sends the browser."""
        assert url.startswith(self.url)
        return self._http.post(url, data=form).headers["location"]

    def new_key(self):
        return type(self._storage.jwk).generate_key(is_private=True)

    def rotate_key(self):
        self._storage.jwk = self.new_key()

    def _before(self):
        request = flask.request
        self.paths.append(request.path)
        self._storage = flask.g.oidc_provider_mock_storage
        if request.path == "/oauth2/authorize":
            self._challenge = request.args["code_challenge_method"], request.args["code_challenge"]
        if request.path == "/oauth2/token":
            digest = urlsafe_b64encode(sha256(request.form["code_verifier"].encode()).digest())
            if self._challenge != ("S256", digest.decode().rstrip("=")):
                return {"error": "invalid_grant"}, 400
        return None

    def _after(self, response):
        body = response.get_json(silent=True) or {}
        if "issuer" in body:
            return flask.jsonify(body | self.discovery)
        if "id_token" in body and (self.claims or self.signing_key):
            return flask.jsonify(body | {"id_token": self._altered(body["id_token"])})
        return response

    def _altered(self, id_token):
        claims = jwt.decode(id_token, options={"verify_signature": False}) | self.claims
        key = (self.signing_key or self._storage.jwk).get_private_key()
        kept = {name: value for name, value in claims.items() if value is not None}
        return jwt.encode(kept, key, "RS256", jwt.get_unverified_header(id_token))


_keys = {}


def _import_once(key, _original=code.import_any_key):
    """Checking a private key takes a quarter of a second, and would be done for each token."""
    if key["n"] not in _keys:
        _keys[key["n"]] = _original(key)
    return _keys[key["n"]]


@contextmanager
def running_provider():
    app = oidc_provider_mock.app(require_nonce=True)
    provider = Provider(app)
    logging.getLogger("werkzeug").setLevel(logging.ERROR)
    server = make_server("127.0.0.1", 0, app, threaded=True)
    provider.url = f"http://127.0.0.1:{server.port}"
    threading.Thread(target=server.serve_forever, args=[0.05], daemon=True).start()
    try:
        with (
            patch.dict(os.environ, AUTHLIB_INSECURE_TRANSPORT="1"),
            patch.object(code, "import_any_key", _import_once),
        ):
            yield provider
    finally:
        server.shutdown()
