"""The job that keeps one partition's index up with its items, and what starts it for old data.

After every step the index is whole: a search reads directly whatever it does not yet cover.
"""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from datetime import timedelta
from threading import Lock

from chalicelib.actions.core.context import Context
from chalicelib.actions.core.jobs import STEP_WRITES, Step, done, go_on, handles, later
from chalicelib.actions.search import binding, sealing
from chalicelib.domain.core.errors import Unavailable
from chalicelib.domain.core.jobs import Job
from chalicelib.domain.core.searched import IndexBehind
from chalicelib.domain.search.catalogue import VOLUME_SHEETS, Catalogue, IndexEverything
from chalicelib.repos.accounts.directory import ACCOUNTS
from chalicelib.repos.boards import boards
from chalicelib.repos.chat import conversations
from chalicelib.repos.core import jobs, searched
from chalicelib.repos.core.changes import Change, Removed, Unchanged
from chalicelib.repos.groups import topics
from chalicelib.repos.groups.directory import GROUPS
from chalicelib.repos.rooms import bookings
from chalicelib.repos.search import index, sources
from chalicelib.repos.store import MAX_WRITES, LostRace

_HOLDERS_PER_STEP = 10
# A large volume takes a core for a second and tens of megabytes, so a process builds one at a time.
_TURN, _LONGEST_WAIT = Lock(), timedelta(seconds=5)


def start(ctx: Context, partitions: Iterable[str]) -> None:
    """For a search that met a long tail. It must not fail because it could not write."""
    with suppress(LostRace, Unavailable):
        ctx.commit(*_unqueued(ctx, partitions)[:MAX_WRITES])


@handles(IndexBehind)
def _index_in_turn(ctx: Context, work: IndexBehind) -> Step:
    if not _TURN.acquire(timeout=_LONGEST_WAIT.total_seconds()):
        return later(work, ctx.now + _LONGEST_WAIT)
    try:
        return _index(ctx, work)
    finally:
        _TURN.release()


def _index(ctx: Context, work: IndexBehind) -> Step:
    partition, place = work.partition, sources.of_partition(work.partition)
    ctx.db.expect(place.holder)
    catalogue = ctx.db.get(index.catalogue(partition)) or Catalogue(partition=partition)
    holder = ctx.db.get(place.holder)
    if holder is None:
        left = ctx.db.refs_in(partition, STEP_WRITES, searched.INDEX)
        return go_on(work, *map(Removed, left)) if left else done()
    changes = (
        sealing.following_notes(ctx, catalogue, place)
        or binding.clearing(ctx, catalogue)
        # Binding only the largest while there is more to seal spares a long history the small ones.
        or binding.binding(ctx, catalogue, place, VOLUME_SHEETS[:1])
        or binding.writing(ctx, catalogue, place)
        or sealing.filling(ctx, catalogue, place)
        or binding.binding(ctx, catalogue, place, VOLUME_SHEETS)
    )
    if not changes:
        return done()
    return go_on(work, *changes, None if catalogue.version else Unchanged(holder))


@handles(IndexEverything)
def _index_everything(ctx: Context, work: IndexEverything) -> Step:
    """One job for each place of each group, and then of each person."""
    if work.accounts:
        people = ctx.db.page(ACCOUNTS, _HOLDERS_PER_STEP, work.cursor)
        following, oids = people.next, [one.oid for one in people.items]
        shelves = [boards.shelf(owner_oid=oid) for oid in oids]
        links = ctx.db.all_of([conversations.links(oid) for oid in oids])
        partitions = [conversations.partition(link.id) for link in links]
    else:
        teams = ctx.db.page(GROUPS, _HOLDERS_PER_STEP, work.cursor)
        following, gids = teams.next, [one.gid for one in teams.items]
        shelves = [boards.shelf(gid=gid) for gid in gids]
        listed = ctx.db.all_of([topics.topics(gid) for gid in gids])
        partitions = [topics.partition(topic.gid, topic.id) for topic in listed]
        partitions += map(bookings.group_shelf, gids)
    partitions += (boards.partition(id) for one in ctx.db.get_all(shelves) for id in one.board_ids)
    ctx.db.commit_each(_unqueued(ctx, partitions))
    if following:
        return go_on(work.but(cursor=following))
    return done() if work.accounts else go_on(IndexEverything(accounts=True))


def _unqueued(ctx: Context, partitions: Iterable[str]) -> Sequence[Change]:
    wanted = {work.job_id: work for work in (IndexBehind(partition=one) for one in partitions)}
    queued = {job.id for job in ctx.db.get_all(map(jobs.job, wanted))}
    return [Job.of(work, ctx.now, id) for id, work in wanted.items() if id not in queued]
