"""What a client sends without having read the reference, across the features."""

import pytest

from tests.support.boards import Kanban
from tests.support.rooms import Lab, at, times
from tests.support.site import PASSWORD
from tests.support.stores import sqlite_only

pytestmark = sqlite_only


@pytest.fixture
def events(team):
    return team.general + "/events"


@pytest.fixture
def lab(admin, team):
    return Lab(admin, team)


def test_null_in_an_optional_field_means_its_default(owner, events):
    unset = dict.fromkeys(["description", "location", "all_day", "reminders"])
    event = owner.post(f"{events}/{at(10)}", {"name": "Demo", "duration": 5, **unset}).ok
    assert [event[field] for field in unset] == ["", "", False, []]
    assert owner.post("/groups", {"name": "A", "description": None}).ok["description"] == ""


def test_null_in_a_required_field_is_refused(owner):
    refused = owner.post("/groups", {"name": None})
    assert (refused.status, refused.json["message"]) == (400, "name must be text.")


def test_null_clears_a_tasks_lists(owner):
    board = Kanban(owner)
    task = board.add(labels=["bug"], checklist=["Order gears"], assignedUsers=["owner"])
    assert task["checklist"] == [{"text": "Order gears", "done": False}]
    cleared = board.change(task, labels=None, checklist=None, assignedUsers=None).ok
    assert cleared["labels"] == cleared["checklist"] == cleared["assignedUsers"] == []


def test_an_offset_whose_plus_became_a_space_is_read(owner, events):
    assert owner.post(f"{events}/2027-03-22T18:00Z", {"name": "Demo", "duration": 0}).ok
    assert len(owner.get(events, params={"after": "2027-03-22T18:30:00 01:00"}).ok) == 1
    assert owner.get(events, params={"after": "2027-03-22T19:30:00 01:00"}).ok == []


def test_an_all_day_event_needs_no_duration(owner, events):
    event = owner.post(f"{events}/2027-06-01", {"name": "Fair", "all_day": True}).ok
    assert (event["start_day"], event["end_day"]) == ("2027-06-01", "2027-06-02")
    assert owner.post(f"{events}/2027-06-03", {"name": "Talk"}).status == 400


def test_a_scope_in_the_body_counts(owner, events):
    series = {"name": "Old", "duration": 5, "rrule": "FREQ=DAILY;COUNT=3"}
    first = f"{events}/" + owner.post(f"{events}/{at(10)}", series).ok["id"]
    assert owner.put(first, {"scope": "all"}).status == 400
    assert owner.put(first, {"name": "New", "scope": "all"}).ok
    assert owner.put(first + "/reply", {"reply": "yes", "scope": "all"}).ok
    assert [(one["name"], one["reply"]) for one in owner.get(events).ok] == [("New", "yes")] * 3


def test_a_scope_in_the_query_counts(lab, owner):
    assert owner.post(lab.pending(owner, weeks=2) + "/cancel?scope=series").ok
    assert lab.statuses() == ["cancelled", "cancelled"]


def test_confirm_in_the_body_counts(admin, team):
    assert admin.patch(team.path + "/users", {"removeUser": "owner"}).status == 409
    assert admin.patch(team.path + "/users", {"removeUser": "owner", "confirm": True}).ok
    assert admin.get(team.path).ok["owner_username"] is None


def test_lang_is_taken_wherever_language_is(visitor, admin):
    new = {"name": "Ana", "password": PASSWORD, "lang": "es"}
    signed_up = visitor.post("/auth/signup", new | {"username": "ana", "email": "a@example.org"})
    assert signed_up.ok["lang"] == "es"
    assert admin.post("/accounts", new | {"username": "bo"}).ok["language"] == "es"
    assert admin.patch("/accounts/bo", {"lang": "de"}).ok["language"] == "de"


def test_a_projects_task_takes_either_spelling(owner, team):
    sent = {"title": "Gears", "assignedUsers": ["owner"], "dueDate": at(10)}
    task = owner.post(f"/userinfo/{team.gid}/tasks", sent).ok
    assert (task["assigned_users"], task["due_date"]) == (["owner"], at(10))
    assert owner.put(f"/userinfo/{task['id']}/edit", {"dueDate": at(12)}).ok["due_date"] == at(12)


def test_rooms_and_requests_filter_by_a_requests_own_field_names(lab, owner):
    lab.approved(owner, 10, 11)
    lab.pending(owner, 14, 15)
    assert lab.statuses(start_date=at(12)) == ["pending"]
    assert lab.statuses(end_date=at(12)) == ["need_tcard"]
    assert lab.statuses(status="denied,PENDING") == ["pending"]
    assert owner.get("/rooms", params=times(10, 11)).ok == []
    assert owner.get(lab.path + "/availability", params=times(12, 13)).ok["free"] == [times(12, 13)]


def test_groups_are_searched_with_q_as_everything_else_is(owner, team):
    assert owner.post("/groups", {"name": "Choir"}).ok
    assert [group["name"] for group in owner.get("/groups/search", params={"q": "cho"}).ok] == [
        "Choir"
    ]


def test_a_feeds_kind_follows_from_what_it_names(lab, owner, team):
    assert owner.post("/feeds", {"room": lab.name}).ok["kind"] == "room"
    assert owner.post("/feeds", {"gid": team.gid, "topic": "General"}).ok["kind"] == "topic"
    assert owner.post("/feeds", {"kind": "person", "room": lab.name}).status == 400


@pytest.mark.parametrize(("path", "field"), [("/v3/boards", "gid"), ("/requests", "group")])
def test_a_group_in_the_body_is_checked_before_the_rest(
    team, owner, observer, outsider, path, field
):
    incomplete = {field: str(team.gid)}
    callers = [outsider, observer, owner]
    assert [caller.post(path, incomplete).status for caller in callers] == [404, 403, 400]


def test_a_bad_edit_of_roles_is_forbidden_before_it_is_invalid(team, owner, member):
    assert [one.patch(team.path + "/users", {}).status for one in (member, owner)] == [403, 400]


def test_a_short_list_is_paged_like_any_other(owner):
    board = Kanban(owner)
    pages = [[one["name"] for one in page] for page in owner.pages(board.statuses, limit=3)]
    assert pages == [["No Status", "To Do", "Doing"], ["Done"]]
    assert owner.get(board.statuses, params={"cursor": "-1"}).status == 400


def test_a_colour_may_have_three_digits(owner):
    statuses = Kanban(owner).statuses
    assert owner.post(statuses, {"name": "Stuck", "color": "#F0a"}).ok["color"] == "#ff00aa"
    refused = owner.post(statuses, {"name": "Late", "color": "red"})
    assert refused.json["message"] == "color must be a colour such as #228be6."


def test_tasks_sort_by_id(owner):
    board = Kanban(owner)
    board.fill(10)
    assert board.titles(sortBy="id", direction="desc")[:2] == ["Task 10", "Task 9"]


def test_a_collaborators_address_is_shown_as_its_owner_typed_it(owner, outsider):
    shared = {"email": outsider.email.upper(), "accessRight": "READ"}
    assert owner.post(Kanban(owner).path + "/collabs", shared).ok["email"] == outsider.email
