import pytest

from chalicelib.domain.core.languages import LANGUAGES, language_of


def test_every_listed_code_stands_for_itself():
    assert [language_of(code) for code in LANGUAGES] == list(LANGUAGES)


@pytest.mark.parametrize(
    ("tag", "code"),
    [
        (" EN ", "en"),
        ("en-GB", "en"),
        ("es-419", "es"),
        ("pt-BR", "pt"),
        ("pt_pt", "pt-PT"),
        ("zh", "zh-Hans"),
        ("zh-CN", "zh-Hans"),
        ("zh-TW", "zh-Hant"),
        ("zh-Hant-HK", "zh-Hant"),
        ("no", "nb"),
        ("tl", "fil"),
    ],
)
def test_other_spellings_are_understood(tag, code):
    assert language_of(tag) == code


@pytest.mark.parametrize("tag", ["", "xx", "xx-US", "English", "en-", "en-not-a-tag"])
def test_anything_else_is_refused(tag):
    with pytest.raises(ValueError, match="GET /api/language"):
        language_of(tag)
