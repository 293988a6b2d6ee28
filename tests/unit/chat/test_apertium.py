"""English and Spanish for real. Needs Debian's apertium-eng-spa, which CI must have."""

import os

import pytest

from chalicelib.domain.core.errors import SetupError
from chalicelib.settings import Settings
from chalicelib.translate import open_translator
from chalicelib.translate.apertium import Apertium, installed_pairs
from chalicelib.translate.provider import Deadline, ProviderError
from tests.support.groups import Team
from tests.support.site import Site

SETTINGS = {"translator": "apertium", "translator_timeout": 20}
ENGLISH = "The house is small."
SPANISH = "La casa es pequeña."


@pytest.fixture(scope="module")
def translator():
    if not os.environ.get("CI") and "eng-spa" not in {pair.mode for pair in installed_pairs()}:
        pytest.skip("apertium-eng-spa is not installed")
    return open_translator(Settings(**SETTINGS))


@pytest.mark.parametrize(("language", "expected"), [("es", SPANISH), ("en", ENGLISH)])
def test_a_mixed_chat_comes_out_in_one_language(translator, language, expected):
    german = "Guten Morgen, wie geht es euch heute?"
    found = translator.translate([ENGLISH, SPANISH, german], language).translations
    assert found == {ENGLISH: expected, SPANISH: expected, german: german}


def test_layout_and_apertiums_own_signs_survive(translator):
    signs = r"[1] {2} <3> ^4$ 5/6 \7 *8* #9 ~0~ @ 👍"
    text = f"The cat\n\n  - The dog {signs}\n\n```\nthe cat\n```\nThe milk for @the.cat"
    assert translator.translate([text], "es-MX").translations == {
        text: f"El gato\n\n  - El perro {signs}\n\n```\nthe cat\n```\nLa leche para @the.cat"
    }


def test_a_language_with_no_pair_fails(translator):
    assert translator.translate([ENGLISH], "th") == ({}, 0)


@pytest.mark.usefixtures("translator")
def test_the_pipeline_is_ended_at_the_deadline():
    with pytest.raises(ProviderError, match="took too long"):
        Apertium().translate([ENGLISH], "es", Deadline(0))


@pytest.mark.usefixtures("translator")
def test_two_people_chat_each_in_their_own_language(sqlite_store, tmp_path):
    site = Site(sqlite_store, tmp_path, **SETTINGS)
    team = Team(site.person("ann"))
    lucia = team.add(site.person("lucia", language="es"))
    path = team.general + "/messages"
    assert team.owner.post(path, {"text": ENGLISH}).ok
    assert lucia.post(path, {"text": "Necesito una foto."}).ok

    def read(person):
        return [message["text"] for message in person.get(path, headers={"Translate": "true"}).ok]

    assert read(team.owner) == [ENGLISH, "I need a photo."]
    assert read(lucia) == [SPANISH, "Necesito una foto."]


def test_being_installed_does_not_switch_it_on():
    assert open_translator(Settings()) is None


def test_choosing_it_where_it_is_missing_says_what_to_install(monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(SetupError, match="apt install apertium"):
        open_translator(Settings(**SETTINGS))
