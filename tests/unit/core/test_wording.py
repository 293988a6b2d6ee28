import re

import pytest

from chalicelib.api.http.routes import Source, route_table
from chalicelib.api.http.wording import LANGUAGES, catalogue, worded
from chalicelib.domain.core import validation
from chalicelib.domain.core.errors import Invalid
from tests import sentences
from tests.sentences import shape

# Faults of the program itself, and descriptions in the API's reference.
NOT_FOR_PEOPLE = (
    "{value} lacks {value}",
    "{value} does not come before {value}",
    "What notifies: ",
    "Whose `@everyone` notifies",
    "A new address; null or empty",
)
JUNK = (None, "", "x", "x" * 70_000, -1, 10**12, 1.5, True, [], [None], ["x"] * 1001, {}, [{}])
ENGLISH = re.compile(r"\b(must|should|valid|is|the|or)\b")
SLOT = re.compile(r"\{(\w+)(?::(?:phrase|field))?\}")


@pytest.fixture(params=LANGUAGES)
def language(request):
    return request.param


def shapes(language, *tables):
    return {shape(one) for name in tables for one in catalogue(language).tables[name]}


def test_everything_that_the_server_can_say_went_wrong_has_a_translation(language):
    known = shapes(language, "sentences", "problems", "phrases")
    said = sentences.in_the_server() | dict.fromkeys(validation._PHRASES.values(), "validation")
    missing = {
        text: module
        for text, module in said.items()
        if shape(text) not in known
        and shape(text).removesuffix(". {}") not in known  # Another error's words follow.
        and not text.startswith(NOT_FOR_PEOPLE)
    }
    assert missing == {}, f"Add these to chalicelib/locales/{language}/."


@pytest.mark.parametrize(
    ("source", "found"),
    [
        ('raise Conflict(f"{room.name} is full.")', "{value} is full."),
        ('raise Invalid("size is wrong." if big else other)', "size is wrong."),
        ('why = "It is late."\nraise Conflict(why)', "It is late."),
        ('LIMIT = Quota("q", 1, DAY, "Only one a day.")', "Only one a day."),
        ('access.require_manager("start surveys")', "start surveys"),
        ('raise ValueError("must be round")', "must be round"),
    ],
)
def test_a_new_error_is_noticed_however_it_is_raised(source, found):
    assert set(sentences.explanations(source, validates=True)) == {found}


def test_what_any_form_says_about_junk_is_translated(language):
    """Pydantic words many of these, so they are not in the source."""
    forms = {one.shape for route in route_table() for one in route.taking(Source.BODY)}
    said = set()
    for form in forms:
        for junk in JUNK:
            values = {field.alias or name: junk for name, field in form.model_fields.items()}
            try:
                validation.validated(form, values)
            except Invalid as error:
                said |= {message for _, message in error.fields} or {error.message}
    assert len(said) > 300
    assert [one for one in sorted(said) if ENGLISH.search(worded(one, language))] == []


def test_each_sentence_is_told_from_all_others_and_keeps_its_values(language):
    def filled(template):
        return SLOT.sub(lambda slot: f"<{slot[1].upper()}>", template)

    for english, translation in catalogue(language).sentences.items():
        assert worded(filled(english), language) == filled(translation)
        # A library's own detail, which is in English, is the one value that may be left out.
        assert set(SLOT.findall(english)) - {"detail"} == set(SLOT.findall(translation))


@pytest.mark.parametrize(
    ("english", "spanish"),
    [
        (
            "Only the board's owner and collaborators with write access can add tasks.",
            "No puedes añadir tareas: está reservado para el propietario del tablero y los "
            "colaboradores con permiso de escritura.",
        ),
        (
            "The week of 2027-03-22 cannot be booked. Lab is already booked then. It keeps 15 "
            "minutes free between bookings.",
            "No se puede reservar la semana del 2027-03-22. Lab ya tiene una reserva a esa hora. "
            "Deja 15 minutos libres entre reservas.",
        ),
        (
            "A booking of St. Mary lasts at most 2 hours.",
            "Una reserva de St. Mary dura como máximo 2 horas.",
        ),
        (
            "checklist.0.text must not be empty. Nobody knows this sentence.",
            "El campo «lista de comprobación › 0 › texto» no puede estar vacío. Nobody knows this "
            "sentence.",
        ),
        ("There is no room named open.", "No hay ninguna sala llamada open."),
        ("There is no room named {name} \\1.", "No hay ninguna sala llamada {name} \\1."),
    ],
)
def test_the_servers_words_are_translated_and_peoples_are_not(english, spanish):
    assert worded(english, "es") == spanish
