"""A roster becomes invitations."""

from chalicelib.actions.groups import inviting
from chalicelib.domain.core.notices import NoticeType
from tests.api.transfer.steps import counts, invited, reasons, send
from tests.support.mail import sent_mail
from tests.support.stores import sqlite_only

ROSTER = """Biology 101
Name;E-Mail;Login;Role
Nia;Nia <nia@example.org>;owner;Student
Out;;outsider;observer, programmer
Again;NIA@example.org;;
Typo;nia@;;
Ghost;;nobody;
Chief;chief@example.org;;captain
Owner;;owner;
"""


def test_each_person_is_invited_once(site, team, manager, outsider):
    site.drain()
    preview = send(manager, team.path, ROSTER, dry_run="true").ok
    assert invited(team) == {}
    run = send(manager, team.path, ROSTER).ok
    assert run["report"] == preview["report"]
    assert counts(run) == {"created": 3, "unchanged": 1, "skipped": 3}
    assert {line: reason[:29] for line, reason in reasons(run).items()} == {
        5: "Line 3 names the same person.",
        6: "email is not a valid address.",
        7: "There is no account named nob",
        8: '"captain" is not a role here,',
    }
    assert invited(team) == {
        "nia@example.org": ["contributor"],
        "chief@example.org": ["contributor"],
        "outsider": ["observer", "programmer"],
    }
    assert site.notices(NoticeType.GROUP_MEMBER_INVITED) == []
    assert counts(send(manager, team.path, ROSTER).ok) == {"unchanged": 4, "skipped": 3}
    assert len(sent_mail(site, "nia@example.org")) == 1


@sqlite_only
def test_only_the_owner_imports_managers(team, manager):
    run = send(manager, team.path, "email,role\nnia@example.org,manager").ok
    assert reasons(run) == {2: "Only the group's owner can invite managers."}


@sqlite_only
def test_people_past_the_daily_limit_wait_for_a_repeat(site, owner, team, monkeypatch):
    monkeypatch.setattr(inviting, "DAILY", inviting.DAILY._replace(limit=20))
    file = "email\n" + "".join(f"s{n}@example.org\n" for n in range(35))
    preview = send(owner, team.path, file, dry_run="true").ok
    run = send(owner, team.path, file).ok
    assert counts(run) == counts(preview) == {"created": 20, "skipped": 15}
    assert set(reasons(run).values()) == {inviting.DAILY.refusal}
    site.clock.advance(days=1)
    assert counts(send(owner, team.path, file).ok) == {"created": 15, "unchanged": 20}
