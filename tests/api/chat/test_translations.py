import pytest

from chalicelib.domain.chat.messages import Message
from chalicelib.domain.core.times import stamp
from chalicelib.repos.groups import groups
from tests.support.links import is_stored
from tests.support.stores import sqlite_only
from tests.support.translators import translators

TRANSLATE = {"Translate": "true"}
TO_FRENCH = {"destLang": "fr"}


@pytest.fixture
def service(site):
    with translators() as running:
        site.configure(**running.settings("azure"))
        yield running


@pytest.fixture
def lucia(site, team):
    return team.add(site.person("lucia", language="es"))


@pytest.fixture
def chat(team):
    return team.general + "/messages"


def say(team, text):
    return team.owner.post(team.general + "/messages", {"text": text}).ok["id"]


def read(person, path):
    """The texts, and whether translation failed."""
    answer = person.get(path, headers=TRANSLATE)
    return [one["text"] for one in answer.ok], answer.headers.get("translation-fail") == "true"


def fill(site, team, texts):
    ctx = site.context()
    topic_id = ctx.db.get(groups.group(team.gid)).general_topic_id
    where = {"gid": team.gid, "topic_id": topic_id, "author_oid": team.owner.oid}
    site.clock.stop()
    posts = []
    for number, text in enumerate(texts, 1):
        site.clock.advance(seconds=1)
        posts.append(Message(id=stamp(ctx.now), number=number, text=text, **where))
    ctx.commit(*posts)


@sqlite_only
def test_anyone_can_list_the_languages_without_a_provider(visitor):
    languages = visitor.get("/language").ok
    assert (languages["es"], languages["ja"]) == ("Español", "日本語")


@sqlite_only
def test_without_a_provider_the_originals_come_with_a_warning(team, lucia, chat):
    say(team, "hello")
    assert read(lucia, chat) == (["hello"], True)
    assert "translation-fail" not in lucia.get(chat).headers
    refused = lucia.post("/language/translate", ["hello"], headers=TO_FRENCH)
    assert refused.refusal == (503, "no_translator")


def test_pages_polls_and_single_messages_come_in_the_readers_language(service, team, lucia, chat):
    cursor = lucia.get(chat).headers["chat-cursor"]
    id = say(team, "hello @lucia")
    polled = lucia.get(f"{team.general}/changes?since={cursor}", headers=TRANSLATE).ok["messages"]
    [message] = lucia.get(chat, headers=TRANSLATE).ok
    assert (message["text"], message["original"]) == ("es: HELLO @lucia", "hello @lucia")
    assert polled == [message] == [lucia.get(f"{chat}/{id}", headers=TRANSLATE).ok]


@sqlite_only
def test_only_true_asks_for_a_translation(service, team, lucia, chat):
    say(team, "hello")
    assert "original" not in lucia.get(chat, headers={"Translate": "False"}).ok[0]
    assert lucia.get(chat, headers={"Translate": "es"}).refusal == (400, "invalid_input")
    assert service.calls == []


def test_a_message_is_translated_once_for_each_language(site, service, team, lucia, chat):
    say(team, "hello")
    for reader in (lucia, team.add(site.person("pablo", language="es")), team.owner, lucia):
        read(reader, chat)
    assert [call.language for call in service.calls] == ["es", "en"]


@sqlite_only
def test_another_provider_translates_anew(site, service, team, lucia, chat):
    say(team, "hello")
    read(lucia, chat)
    site.configure(translator="libre")
    service.rewrite = lambda *_: "hola"
    assert read(lucia, chat) == (["hola"], False)


def test_an_edit_drops_the_translations(site, service, team, lucia, chat):
    id = say(team, "first")
    read(lucia, chat)
    read(team.owner, chat)
    assert team.owner.put(f"{chat}/{id}", {"text": "second"}).ok
    assert read(lucia, chat) == (["es: SECOND"], False)
    site.drain()
    assert (is_stored(site, "FIRST"), is_stored(site, "SECOND")) == (False, True)


def test_a_deletion_drops_the_translations(site, service, team, lucia, chat):
    id = say(team, "secret")
    read(lucia, chat)
    assert is_stored(site, "SECRET")
    assert team.owner.delete(f"{chat}/{id}").ok
    site.drain()
    assert not is_stored(site, "SECRET")


def test_a_message_deleted_while_it_is_translated_leaves_nothing(site, service, team, lucia, chat):
    id = say(team, "secret")
    say(team, "harmless")

    def deleting(text, _):
        if text == "secret":
            site.store.before_next_commit(lambda: (team.owner.delete(f"{chat}/{id}"), site.drain()))
        return text.upper()

    service.rewrite = deleting
    read(lucia, chat)
    assert (is_stored(site, "SECRET"), is_stored(site, "HARMLESS")) == (False, True)


@sqlite_only
def test_a_failure_keeps_what_was_translated_and_costs_nothing(site, service, team, lucia, chat):
    site.configure(translator_daily_limit=6)
    say(team, "one")
    read(lucia, chat)
    say(team, "two")
    service.replies = [(403, {"error": {"code": 403001}})]
    assert read(lucia, chat) == (["es: ONE", "two"], True)
    assert read(lucia, chat) == (["es: ONE", "es: TWO"], False)


def test_the_daily_allowance_goes_to_the_newest_and_comes_back(site, service, team, lucia, chat):
    site.configure(translator_daily_limit=8)
    fill(site, team, ["older", "newer"])
    assert read(lucia, chat) == (["older", "es: NEWER"], True)
    refused = lucia.post("/language/translate", ["more"], headers=TO_FRENCH)
    assert refused.refusal == (429, "too_often")
    site.clock.advance(days=1, seconds=1)
    assert read(lucia, chat) == (["es: OLDER", "es: NEWER"], False)


@sqlite_only
def test_a_page_makes_no_store_call_for_each_message(site, service, team, lucia, chat):
    fill(site, team, [f"message {n}" for n in range(40)])
    counts = []
    for headers in ({}, TRANSLATE, TRANSLATE):
        with site.store.round_trips() as calls:
            assert len(lucia.get(chat, headers=headers).ok) == 40
        counts.append(len(calls))
    plain, first, again = counts
    assert (first, again) == (plain + 4, plain + 1)


@pytest.mark.parametrize("query", ["", "?after=20270101T000000000000Z"])
@sqlite_only
def test_long_messages_make_shorter_pages_and_none_is_lost(site, service, team, lucia, chat, query):
    texts = [letter * 20_000 for letter in "abcdefg"]
    fill(site, team, texts)
    first = lucia.get(chat + query, headers=TRANSLATE)
    second = lucia.get(first.next, headers=TRANSLATE)
    in_order = first.ok + second.ok if query else second.ok + first.ok
    assert (len(first.ok), second.next) == (5, None)
    assert [message["original"] for message in in_order] == texts


@sqlite_only
def test_a_poll_with_too_much_to_translate_asks_for_a_reload(service, team, lucia, chat):
    cursor = lucia.get(chat).headers["chat-cursor"]
    for letter in "abcdef":
        say(team, letter * 20_000)
    assert lucia.get(f"{team.general}/changes?since={cursor}", headers=TRANSLATE).ok["reset"]


@sqlite_only
def test_any_strings_are_translated_in_order(service, owner):
    answer = owner.post("/language/translate", ["b", "", "a `c`", "b"], headers=TO_FRENCH)
    assert answer.ok == ["fr: B", "", "fr: A `c`", "fr: B"]
    assert owner.post("/language/translate", [], headers=TO_FRENCH).ok == []


@sqlite_only
def test_strings_that_cannot_be_translated_give_503(service, owner):
    service.replies = [(401, {})]
    refused = owner.post("/language/translate", ["a"], headers=TO_FRENCH)
    assert refused.refusal == (503, "translation_failed")


@sqlite_only
def test_a_bad_request_names_its_fault(service, owner):
    for body, headers, message in [
        (["a"], {}, "destLang is required."),
        (
            ["a"],
            {"destLang": "xx"},
            "destLang must be a language code that GET /api/language lists.",
        ),
        ({"text": "a"}, TO_FRENCH, "The body must be an array."),
        (["a", 1], TO_FRENCH, "1 must be text."),
        (["a"] * 501, TO_FRENCH, "The body must have at most 500 items."),
        (["a" * 20_000] * 6, TO_FRENCH, "The body must have at most 100000 characters in all."),
    ]:
        answer = owner.post("/language/translate", body, headers=headers)
        assert (answer.status, answer.json["message"]) == (400, message)
    assert service.calls == []


@sqlite_only
def test_the_site_says_whether_it_translates(site, visitor):
    assert visitor.get("/site").ok["translates"] is False
    with translators() as running:
        site.configure(**running.settings("azure"))
        assert visitor.get("/site").ok["translates"] is True
