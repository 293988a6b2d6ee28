import pytest
from hypothesis import given
from hypothesis import strategies as st

from chalicelib.translate.stencil import Stencil


def shouted(text, limit=2000):
    stencil = Stencil.of(text, limit)
    return stencil.filled([piece.upper() for piece in stencil.prose])


@pytest.mark.parametrize(
    "kept",
    [
        "@ana.maria",
        "@josé_2",
        "@प्रिया",
        "https://example.org/a_(b)?c=d#e",
        "www.example.org/path",
        "<https://example.org/x>",
        "[the plan](https://example.org/a_(b))",
        "ana+club@example.org",
        "`make test`",
        "``a ` b``",
        "{0}",
        "{7}",
    ],
)
def test_what_is_not_prose_stays_as_written(kept):
    assert shouted(f"see {kept}. then go") == f"SEE {kept}. THEN GO"


@pytest.mark.parametrize(
    "block", ["```py\nx = `a`\n\ny = 2\n```", "~~~\nx = 1\n~~~", "    x = 1\n    y = 2"]
)
def test_a_block_of_code_stays_as_written(block):
    assert shouted(f"try\n\n{block}\n\nnow") == f"TRY\n\n{block}\n\nNOW"


def test_a_fence_that_is_never_closed_runs_to_the_end():
    assert shouted("try\n```\nx = 1") == "TRY\n```\nx = 1"


def test_a_text_without_words_needs_no_provider():
    assert Stencil.of("@ana https://example.org 👍 42", 2000).prose == []


def test_a_sentence_stays_whole_and_its_placeholders_may_move():
    stencil = Stencil.of("Ask @ana about `x`", 2000)
    assert stencil.prose == ["Ask {0} about {1}"]
    assert stencil.filled(["{1}, pregunta a {0}"]) == "`x`, pregunta a @ana"


def test_a_particle_does_not_become_part_of_a_name():
    assert Stencil.of("Ask @ana", 2000).filled(["{0}に聞いて"]) == "@ana に聞いて"


@pytest.mark.parametrize("garbled", ["Pide", "Pide {0} {0}", "Pide {1}", "Pide { 0 }"])
def test_a_garbled_placeholder_is_noticed(garbled):
    assert Stencil.of("Ask @ana", 2000).filled([garbled]) is None


def test_long_text_is_cut_between_sentences():
    prose = Stencil.of("One two three. Four five six. Seven eight.", 20).prose
    assert prose == ["One two three.", "Four five six.", "Seven eight."]


_BITS = ["word", "字", " ", "\n", ". ", "`", "```", "{", "}", "{1}", "@ana ", "[a](b)", "    "]


@given(st.lists(st.sampled_from(_BITS), max_size=60).map("".join), st.integers(12, 40))
def test_cutting_and_joining_loses_nothing(text, limit):
    whole = Stencil.of(text, limit)
    for stencil in (whole, whole.in_fragments()):
        assert all(len(piece) <= limit for piece in stencil.prose)
        assert stencil.filled(stencil.prose) == text
