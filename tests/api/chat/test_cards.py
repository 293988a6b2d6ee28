from chalicelib.actions.chat import cards
from chalicelib.actions.groups.access import in_topic
from chalicelib.domain.chat.messages import Card
from tests.support.chats import say


def test_a_card_is_text_that_only_its_subject_changes(site, team, owner, member):
    say(member, team.general, "Not yet seen")
    ctx = site.context(owner)
    access = in_topic(ctx, team.gid, "General")
    message, changes = cards.posting(ctx, access, Card(type="poll", id="7"), "Poll: When?")
    ctx.commit(*changes)
    path, where = f"{team.general}/messages/{message.id}", (team.gid, access.topic.id, message.id)
    shown = member.get(path).ok
    assert (shown["kind"], shown["card"]) == ("text", {"type": "poll", "id": "7"})
    assert owner.get(team.general).ok["unread"] == 2
    assert owner.put(path, {"text": "Other"}).json["code"] == "is_card"

    ctx.commit(*cards.rewording(ctx, *where, "Poll: Where?"))
    assert member.get(path).ok["text"] == "Poll: Where?"
    ctx.commit(*cards.removing(ctx, *where))
    assert member.get(path).status == 404
    assert cards.removing(ctx, *where) == []
