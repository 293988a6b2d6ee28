"""Run the site and the job worker under gunicorn."""

import gc
import multiprocessing
import os
import resource
import threading
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from contextlib import suppress
from typing import NoReturn, TypeVar

from gunicorn.app.base import BaseApplication

from chalicelib.api.app import create_app
from chalicelib.api.http import webapp
from chalicelib.domain.core.errors import SetupError
from chalicelib.local.connections import ImpatientWorker
from chalicelib.local.gateway import Gateway
from chalicelib.local.listening import address_of, listen, tls_context
from chalicelib.local.pages import Pages
from chalicelib.local.proxies import TrustedProxies
from chalicelib.local.redirect import Redirector
from chalicelib.local.site import Site
from chalicelib.local.worker import Worker
from chalicelib.observability import log_request
from chalicelib.services import Services
from chalicelib.settings import Settings

T = TypeVar("T")

_CONNECTIONS = 4096


class Server:
    """The main process holds the ports and the code. Only its children open the store,
    because a SQLite connection must never cross a fork."""

    def __init__(self, settings: Settings) -> None:
        self._tls = None
        if settings.tls_cert and settings.tls_key:
            self._tls = tls_context(settings.tls_cert, settings.tls_key)
        elif settings.tls_cert or settings.tls_key or settings.redirect_port is not None:
            raise SetupError("HTTPS needs both --tls-cert and --tls-key.")
        self._listener = listen(settings.host, settings.port)
        self.address = address_of(self._listener, secure=self._tls is not None)
        self.redirect_address = None
        self._redirector = None
        if settings.redirect_port is not None:
            plain = listen(settings.host, settings.redirect_port)
            tls_port = self._listener.getsockname()[1]
            self._redirector = Redirector(plain, tls_port=tls_port, public_url=settings.url)
            self.redirect_address = address_of(plain, secure=False)
        self.settings = settings.but(url=settings.url or self.address)
        self._lifeline, self._held_end = os.pipe()
        self._app = create_app(lambda: self._services)
        self._app.register_middleware(log_request, "http")

    def prepare(self, task: Callable[[Settings], T]) -> T:
        """Run a task that needs the store, before serving, in a child of its own."""
        fork = multiprocessing.get_context("fork")
        with ProcessPoolExecutor(1, fork, initializer=self._die_with_parent) as child:
            return child.submit(task, self.settings).result()

    def run(self, when_ready: Callable[[], None]) -> NoReturn:
        site = Site(
            Gateway(self._app),
            Pages(webapp.folder()),
            TrustedProxies(self.settings.trusted_proxies),
        )
        _allow_open_files(2 * _CONNECTIONS)
        # The collector writes to what it visits, which would unshare the children's memory.
        gc.freeze()
        # Requests make few cycles, so looking for them less often saves processor time.
        gc.set_threshold(20_000)
        _Gunicorn(site, {**self._options(), "when_ready": lambda _arbiter: when_ready()}).run()
        raise SystemExit

    def _options(self) -> dict[str, object]:
        options: dict[str, object] = {
            "bind": f"fd://{self._listener.detach()}",
            "worker_class": ImpatientWorker,
            "workers": self.settings.workers,
            "threads": self.settings.threads,
            "worker_connections": _CONNECTIONS,
            # Longer than a reverse proxy keeps an idle connection, so that the proxy closes first.
            "keepalive": 130,
            "graceful_timeout": 10,
            "limit_request_line": 8190,
            # gunicorn drops header names that hold an underscore; let the API's own through.
            # It is to believe no other header: `Site` decides which proxies are trusted.
            "forwarded_allow_ips": "*",
            "forwarder_headers": ",".join(_underscored_headers(self.settings)).upper(),
            "secure_scheme_headers": {},
            "control_socket_disable": True,
            "loglevel": "error",
            "post_fork": lambda _arbiter, _worker: self._start_child(),
        }
        if self._tls:
            options["certfile"] = str(self.settings.tls_cert)
            options["ssl_context"] = lambda _config, _default: self._tls
        return options

    def _start_child(self) -> None:
        self._die_with_parent()
        self._services = Services(self.settings)
        Worker(self._services).start()
        if self._redirector:
            self._redirector.start()

    def _die_with_parent(self) -> None:
        """The pipe closes however the main process ends, `kill -9` included."""

        def wait() -> None:
            os.read(self._lifeline, 1)
            os._exit(1)

        os.close(self._held_end)
        threading.Thread(target=wait, name="lifeline", daemon=True).start()


class _Gunicorn(BaseApplication):  # type: ignore[misc]  # gunicorn has no annotations
    def __init__(self, site: Site, options: dict[str, object]) -> None:
        self._site = site
        self._options = options
        super().__init__()

    def load_config(self) -> None:
        for name, value in self._options.items():
            self.cfg.set(name, value)

    def load(self) -> Site:
        return self._site


def _underscored_headers(settings: Settings) -> list[str]:
    if not settings.shibboleth:
        return ["refresh_token"]
    return [
        "refresh_token",
        settings.shibboleth_id_header,
        settings.shibboleth_email_header,
        settings.shibboleth_name_header,
    ]


def _allow_open_files(wanted: int) -> None:
    """Every open tab holds a connection, and the usual limit is 256 or 1,024 files."""
    current, ceiling = resource.getrlimit(resource.RLIMIT_NOFILE)
    allowed = wanted if ceiling == resource.RLIM_INFINITY else min(wanted, ceiling)
    if 0 <= current < allowed:
        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_NOFILE, (allowed, ceiling))
