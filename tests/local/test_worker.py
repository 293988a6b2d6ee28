import threading

from chalicelib.actions.core import jobs
from chalicelib.domain.core.jobs import Work
from chalicelib.local.worker import Worker
from tests.support.server import PATIENCE
from tests.support.site import Site

slow_started, slow_may_end, quick_ran = (threading.Event() for _ in range(3))


class Errand(Work):
    kind = "test_errand"
    slow: bool


@jobs.handles(Errand)
def run_errand(ctx, errand):
    if errand.slow:
        slow_started.set()
        slow_may_end.wait(2 * PATIENCE)
    else:
        quick_ran.set()
    return jobs.done()


def test_a_slow_job_holds_up_no_other(sqlite_store, tmp_path):
    site = Site(sqlite_store, tmp_path)
    worker = Worker(site.services)
    worker.start()
    try:
        site.context().commit(Errand(slow=True))
        assert slow_started.wait(PATIENCE)
        site.context().commit(Errand(slow=False))
        assert quick_ran.wait(PATIENCE)
    finally:
        worker.stop()
        slow_may_end.set()
