"""The invariant under races, under any order of moves, and however long the past is."""

import multiprocessing
import os
from concurrent.futures import ProcessPoolExecutor
from datetime import timedelta
from functools import partial
from itertools import combinations, count
from threading import Lock

import pytest
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    Bundle,
    RuleBasedStateMachine,
    invariant,
    multiple,
    rule,
    run_state_machine_as_test,
)

from chalicelib.actions.core.context import Context
from chalicelib.actions.rooms import decisions
from chalicelib.domain.core.errors import Conflict
from chalicelib.domain.core.models import given
from chalicelib.domain.core.periods import Period
from chalicelib.domain.rooms.forms import BookingDecision
from chalicelib.repos.rooms import bookings
from chalicelib.repos.store import Put
from chalicelib.repos.store.sqlite import SqliteStore
from chalicelib.services import Services
from chalicelib.settings import Settings
from tests.support import emulator
from tests.support.rooms import Lab, times
from tests.support.site import START, MovableClock, at_once
from tests.support.stores import sqlite_only

RIVALS = 32
ROUNDS = int(os.environ.get("RACE_ROUNDS", 0))
"""For a longer soak than the suite has time for."""
HOLDING = {"need_tcard", "completed"}


@pytest.fixture
def rivals(lab, owner):
    """The ids of requests for different periods that all take in 11:00."""
    lab.set(max_pending_per_group=RIVALS)
    return [lab.ask(owner, 10 + n / 60, 11.5 + n / 60).ok["id"] for n in range(RIVALS)]


def assert_one_holder(lab):
    assert sorted(lab.statuses()) == ["denied"] * (RIVALS - 1) + ["need_tcard"]


def taking_turns(call, turn):
    def waiting(*arguments):
        with turn:
            return call(*arguments)

    return waiting


def test_of_32_concurrent_approvals_one_wins(site, store, lab, rivals, monkeypatch):
    if emulator.SERVES_ONE_AT_A_TIME and not isinstance(store, SqliteStore):
        # A call that waits its turn in the emulator would time out.
        turn = Lock()
        for name in ("commit", "get_many", "query_many"):
            monkeypatch.setattr(store, name, taking_turns(getattr(store, name), turn))
    approvals = [partial(lab.admin.post, f"/requests/{id}/approve") for id in rivals]
    for _ in range(ROUNDS or (4 if isinstance(store, SqliteStore) else 1)):
        with site.store.undone():
            statuses = [answer.status for answer in at_once(*approvals)]
            assert sorted(statuses) == [200] + [409] * (RIVALS - 1)
            assert_one_holder(lab)


def approve_on_threads(data, oid, start, ids):
    services = Services(Settings.model_validate({"data": data}), MovableClock())

    def approve(id):
        try:
            decisions.approve(Context(services, oid=oid), id, given(BookingDecision()))
        except Conflict:
            return False
        return True

    start.wait()
    return at_once(*(partial(approve, id) for id in ids))


@sqlite_only
def test_of_32_approvals_from_four_processes_one_wins(site, tmp_path, store, lab, rivals):
    before = site.items()
    spawning = multiprocessing.get_context("spawn")
    with spawning.Manager() as manager, ProcessPoolExecutor(4, spawning) as processes:
        start = manager.Barrier(4, timeout=120)
        approve = partial(approve_on_threads, tmp_path, lab.admin.oid, start)
        for _ in range(ROUNDS or 3):
            outcomes = processes.map(approve, [rivals[n::4] for n in range(4)])
            assert sum(map(sum, outcomes)) == 1
            assert_one_holder(lab)
            for item in set(before) - set(site.items()):
                store.commit([Put(item)])


def test_a_request_that_races_an_approval_is_refused_or_denied(site, lab, owner):
    first, second = lab.pending(owner, 10, 11), lab.pending(owner, 12, 13)
    site.store.before_next_commit(lambda: lab.admin.post(first + "/approve").ok)
    assert lab.ask(owner, 10, 11).refusal == (409, "slot_taken")
    site.store.before_next_commit(lambda: lab.pending(owner, 12, 14))
    assert lab.admin.post(second + "/approve").ok
    assert lab.statuses() == ["need_tcard", "need_tcard", "denied"]


def test_a_grant_that_races_an_approval_is_not_missed(site, lab, owner):
    path = lab.pending(owner)
    site.store.before_next_commit(lambda: lab.admin.put(lab.path + "/access/owner").ok)
    assert lab.admin.post(path + "/approve").ok["status"] == "completed"


@sqlite_only
def test_an_approval_that_races_a_move_is_checked_where_the_request_now_is(site, lab, owner):
    mover, rival = lab.pending(owner, 10, 11), lab.pending(owner, 14, 15)
    site.store.before_next_commit(lambda: owner.patch(mover, times(14, 15)).ok)
    assert lab.admin.post(mover + "/approve").ok["start_date"] == times(14, 15)["start_date"]
    assert lab.status(rival) == "denied"


@sqlite_only
def test_no_order_of_moves_makes_two_holders(site, admin, team, owner, member):
    labs = [Lab(admin, team, name) for name in ("A", "B")]
    people, rooms = st.sampled_from([owner, member]), st.sampled_from([labs[0], *labs])
    hours = st.tuples(st.integers(0, 4), st.integers(1, 3), st.sampled_from([1, 1, 8]))
    seen = set()

    class Bookings(RuleBasedStateMachine):
        paths = Bundle("paths")

        def __init__(self):
            super().__init__()
            self.undoing = site.store.undone()
            self.undoing.__enter__()
            self.cards = set()

        def teardown(self):
            self.undoing.__exit__(None, None, None)

        @rule(target=paths, person=people, lab=rooms, at=hours, weeks=st.integers(1, 2))
        def request(self, person, lab, at, weeks):
            answer = lab.ask(person, at[0], at[0] + at[1], at[2], weeks=weeks)
            assert answer.status in {201, 409}
            return "/requests/" + answer.ok["id"] if answer.status == 201 else multiple()

        @rule(path=paths, lab=rooms, at=hours)
        def edit(self, path, lab, at):
            changes = {"room": lab.name, **times(at[0], at[0] + at[1], at[2])}
            assert owner.patch(path, changes).status in {200, 409}

        @rule(path=paths)
        def approve(self, path):
            assert admin.post(path + "/approve").status in {200, 409}

        @rule(path=paths, move=st.sampled_from(["deny", "cancel"]))
        def release(self, path, move):
            assert admin.post(f"{path}/{move}").status in {200, 409}

        @rule(person=people, lab=rooms)
        def grant_or_revoke(self, person, lab):
            card = lab.name, person.username
            method = "DELETE" if card in self.cards else "PUT"
            assert admin.send(method, f"{lab.path}/access/{person.username}").status == 200
            self.cards ^= {card}

        @invariant()
        def nothing_live_overlaps_a_holder(self):
            log = labs[0].log()
            seen.update(one["status"] for one in log)
            live = [one for one in log if one["status"] in {"pending", *HOLDING}]
            for a, b in combinations(live, 2):
                overlap = a["start_date"] < b["end_date"] and b["start_date"] < a["end_date"]
                held = HOLDING & {a["status"], b["status"]}
                assert not (a["room"] == b["room"] and overlap and held)
            for one in live:
                has_card = (one["room"], one["author"]) in self.cards
                assert one["status"] in {"pending", "completed" if has_card else "need_tcard"}

    run_state_machine_as_test(Bookings, settings=settings(max_examples=15, stateful_step_count=25))
    assert seen == {"pending", "denied", "cancelled", *HOLDING}


@sqlite_only
def test_checking_a_slot_reads_the_same_whatever_the_past_holds(site, lab, owner, monkeypatch):
    ctx = site.context()
    model = ctx.db.get(bookings.request(lab.approved(owner).rpartition("/")[2]))
    hours, read = count(1), []
    query_many = site.store.inner.query_many

    def counting(queries):
        found = query_many(queries)
        read.extend(item for one in found for item in one.items)
        return found

    def cost_after(more):
        for hour in (next(hours) for _ in range(more)):
            end = START - timedelta(hours=hour)
            booking = model.bookings[0].but(period=Period(end - timedelta(hours=1), end))
            past = model.but(id=f"past{hour}", bookings=(booking,), version=0)
            ctx.commit(*bookings.replacing([], [past]))
        read.clear()
        with site.store.undone(), site.store.round_trips() as calls:
            assert lab.ask(owner).status == 409
            lab.approved(owner, 10, 11, 0)
        return calls, len(read)

    monkeypatch.setattr(site.store.inner, "query_many", counting)
    assert cost_after(10) == cost_after(300)
