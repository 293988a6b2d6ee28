from tests.support.boards import upload
from tests.support.pictures import is_bare, is_red, opened, photo
from tests.support.stores import sqlite_only


def choose(person, content=None):
    sent = {"upload": upload(person, content or photo(size=(90, 60)))}
    return person.put(f"/accounts/{person.username}/picture", sent)


def seen_by(person, *usernames):
    found = person.get("/pictures", params={"username": list(usernames)}).ok
    return [one["username"] for one in found]


def files(site):
    site.drain()
    return [file.key for file in site.services.files.list()]


def test_a_picture_is_square_upright_and_bare_and_its_address_changes_with_it(site, member):
    first = choose(member).ok["url"].removeprefix("/api")
    answer = member.get(first)
    picture = opened(answer.content)
    assert (picture.size, is_bare(answer.content)) == ((256, 256), True)
    assert (is_red(picture, (250, 5)), is_red(picture, (5, 250))) == (True, False)
    assert answer.headers["cache-control"] == "private, max-age=86400"

    assert choose(member).ok["url"] != "/api" + first
    assert member.get(first).headers["cache-control"] == "private, no-cache"
    assert len(files(site)) == 1
    assert member.delete("/accounts/member/picture").status == 200
    assert (seen_by(member, "member"), files(site)) == ([], [])


def test_being_put_into_a_group_shows_no_picture_until_one_accepts(team, owner, member):
    assert choose(member).ok
    assert seen_by(owner, "member", "owner", "nobody") == []
    assert owner.get("/accounts/member/picture").status == 404

    assert member.post(f"{team.path}/accept").ok
    assert seen_by(owner, "Member", "owner", "nobody") == ["Member"]

    assert owner.delete(team.path).ok
    assert seen_by(owner, "member") == []


@sqlite_only
def test_what_is_no_picture_is_refused_and_the_old_one_stays(member):
    kept = choose(member).ok
    refusal = choose(member, b"<svg xmlns='http://www.w3.org/2000/svg'/>")
    assert (refusal.status, "PNG, JPEG, GIF or WebP" in refusal.json["message"]) == (400, True)
    assert member.get("/pictures?username=member").ok == [kept]


@sqlite_only
def test_a_picture_goes_with_its_account(site, admin, member):
    assert choose(member).ok
    assert admin.delete("/accounts/member").status == 200
    assert files(site) == []


@sqlite_only
def test_many_pictures_take_no_more_round_trips_than_one(site, team, owner):
    people = [team.add(site.person(f"p{n}")) for n in range(4)]
    for person in people:
        assert choose(person).ok
        assert person.post(f"{team.path}/accept").ok
    with site.store.round_trips() as trips:
        assert len(seen_by(owner, *(person.username for person in people))) == 4
    assert len(trips) <= 5
