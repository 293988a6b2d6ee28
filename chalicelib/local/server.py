"""Run the site and the job worker in several processes."""

import gc
import importlib
import multiprocessing
import os
import threading
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import NoReturn, TypeVar

from chalicelib import discovery
from chalicelib.api.app import create_app
from chalicelib.api.http import webapp
from chalicelib.domain.core.errors import SetupError
from chalicelib.local import backups
from chalicelib.local.asgi import Application
from chalicelib.local.connections import ImpatientWorker, most_connections
from chalicelib.local.gateway import Gateway
from chalicelib.local.listening import address_of, listen, tls_context
from chalicelib.local.pages import Pages
from chalicelib.local.processes import supervise
from chalicelib.local.proxies import TrustedProxies
from chalicelib.local.redirect import Redirector
from chalicelib.local.site import Site
from chalicelib.local.sockets import Sockets
from chalicelib.local.threads import Threads
from chalicelib.local.worker import Worker
from chalicelib.observability import log_request
from chalicelib.services import Services
from chalicelib.settings import Settings

T = TypeVar("T")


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
        most_connections()
        # What is loaded before the fork is in memory once, not once for each child.
        discovery.modules("chalicelib.actions")
        importlib.import_module("uvloop")
        # The collector writes to what it visits, which would unshare the children's memory.
        gc.freeze()
        # Requests make few cycles, so looking for them less often saves processor time.
        gc.set_threshold(20_000)
        works: list[Callable[[], None]] = [self._serve] * self.settings.workers
        if folder := self.settings.backup_folder:
            works.append(lambda: self._back_up(folder))
        supervise(works, when_ready)
        raise SystemExit

    def _back_up(self, folder: Path) -> None:
        self._die_with_parent()
        backups.keep_taking(Services(self.settings), folder)

    def _serve(self) -> None:
        self._die_with_parent()
        settings = self.settings
        self._services = Services(settings)
        site = Site(
            Gateway(self._app), Pages(webapp.folder()), TrustedProxies(settings.trusted_proxies)
        )
        threads = Threads(settings.threads, "request")
        sockets = Sockets(self._services, threads)
        Worker(self._services).start()
        if self._redirector:
            self._redirector.start()
        application = Application(site, sockets, threads, _underscored_headers(settings))
        ImpatientWorker(application, self._tls).run([self._listener])

    def _die_with_parent(self) -> None:
        """The pipe closes however the main process ends, `kill -9` included."""

        def wait() -> None:
            os.read(self._lifeline, 1)
            os._exit(1)

        os.close(self._held_end)
        threading.Thread(target=wait, name="lifeline", daemon=True).start()


def _underscored_headers(settings: Settings) -> list[str]:
    if not settings.shibboleth:
        return ["refresh_token"]
    return [
        "refresh_token",
        settings.shibboleth_id_header,
        settings.shibboleth_email_header,
        settings.shibboleth_name_header,
    ]
