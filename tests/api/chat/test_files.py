import pytest
from PIL import ExifTags

from tests.support.boards import upload
from tests.support.chats import picture, reaction, say, told
from tests.support.pictures import SECRET, opened, photo
from tests.support.stores import sqlite_only


def files(person, **contents):
    return [{"upload": upload(person, data), "name": name} for name, data in contents.items()]


def kept(site):
    site.drain()
    return list(site.services.files.list("chat/"))


def test_files_need_no_text_and_go_with_their_message(site, owner, member, place):
    attached = files(owner, robot=picture(), notes=b"<svg/>")
    message = owner.post(f"{place}/messages", {"attachments": attached}).ok
    robot, notes = message["attachments"]
    assert (robot["image"]["width"], notes["image"], message["text"]) == (64, None, "")
    path = f"{place}/messages/{message['id']}"
    assert member.get(f"{path}/attachments/{notes['id']}").content == b"<svg/>"
    preview = member.get(f"{path}/attachments/{robot['id']}", params={"preview": "thumbnail"})
    assert preview.headers["content-type"].startswith("image/")
    assert [owner.put(path, {"text": text}).ok["text"] for text in ("Ours", "")] == ["Ours", ""]
    hits = member.get("/search", params={"q": "robot", "direct": "true"}).ok
    assert [hit["id"] for hit in hits] == [message["id"]]

    assert owner.delete(path).ok
    assert member.get(f"{path}/attachments/{notes['id']}").status == 404
    assert kept(site) == []


def test_a_notice_and_a_task_name_the_file_of_a_wordless_message(site, team, owner, member):
    assert member.put(f"{team.general}/place", {"level": "all"}).ok
    id = say(owner, team.general, "", attachments=files(owner, budget=b"1,2"))
    assert told(site, member) == [("POSTED_IN_CHAT", "budget")]
    assert owner.post(f"{team.general}/messages/{id}/task").ok["title"] == "budget"


def test_a_refused_post_keeps_no_file_and_spends_no_upload(site, team, owner):
    draft = {"attachments": files(owner, notes=b"1"), "reply_to": "20270101T000000000000Z"}
    assert owner.post(f"{team.general}/messages", draft).status == 404
    assert kept(site) == []
    assert owner.post(f"{team.general}/messages", draft | {"reply_to": None}).ok
    assert owner.post(f"{team.general}/messages", draft | {"reply_to": None}).status == 400


@pytest.mark.parametrize("deleted", ["general", "path"])
def test_files_go_with_their_topic_or_group(site, team, owner, deleted):
    say(owner, team.general, "", attachments=files(owner, robot=picture()))
    assert kept(site)
    assert owner.delete(getattr(team, deleted)).ok
    assert kept(site) == []


def test_a_page_with_everything_on_it_takes_at_most_four_round_trips(site, owner, member, place):
    root = say(owner, place, "Look", attachments=files(owner, robot=picture()))
    say(member, place, "Nice", reply_to=root)
    assert member.put(reaction(place, root, "👍")).ok
    for path in ("messages", "messages?replies=false", f"messages/{root}/replies"):
        path, _, query = path.partition("?")
        with site.store.round_trips() as trips:
            assert owner.get(f"{place}/{path}", params={"replies": "false"} if query else {}).ok
        assert len(trips) <= 4, path


@sqlite_only
def test_a_photo_downloads_with_its_pixels_and_without_its_place(team, owner):
    sent = {format: photo(format, (60, 40)) for format in ("JPEG", "PNG", "WEBP")}
    message = owner.post(f"{team.general}/messages", {"attachments": files(owner, **sent)}).ok
    for file in message["attachments"]:
        path = f"{team.general}/messages/{message['id']}/attachments/{file['id']}"
        content = owner.get(path).content
        assert SECRET not in content
        assert dict(opened(content).getexif()) == {ExifTags.Base.Orientation: 6}
        assert opened(content).tobytes() == opened(sent[file["name"]]).tobytes()
        assert (file["size"], file["image"]["width"]) == (len(content), 40)
