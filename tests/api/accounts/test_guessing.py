"""Guesses that are sent together get no more verdicts than those sent one after another."""

import pytest

from chalicelib.actions.accounts import passwords
from tests.support.site import PASSWORD


@pytest.fixture
def overtaken(site, monkeypatch):
    """While the next correct password is hashed, so many wrong ones for `ada` are counted."""

    def arrange(guesses):
        waiting = [{"username": "ada", "password": "a wrong guess"}] * guesses

        def matches(_hash, password):
            while password == PASSWORD and waiting:
                assert site.visitor().post("/login", waiting.pop()).status == 401
            return password == PASSWORD

        monkeypatch.setattr(passwords, "_matches", matches)

    return arrange


def sign_in(site):
    return site.visitor().post("/login", {"username": "ada", "password": PASSWORD})


@pytest.mark.parametrize("fields", [{}, {"totp": True}, {"active": False}], ids=str)
def test_a_correct_guess_that_is_overtaken_by_ten_wrong_ones_is_not_told(site, overtaken, fields):
    site.person("ada", **fields)
    overtaken(10)
    assert sign_in(site).refusal == (429, "too_often")


def test_nor_is_one_for_the_current_password(site, overtaken):
    ada = site.person("ada")
    overtaken(10)
    change = {"current_password": PASSWORD, "password": "another long one"}
    assert ada.put("/accounts/ada/password", change).refusal == (429, "too_often")


def test_within_the_limit_it_signs_in(site, overtaken):
    site.person("ada")
    overtaken(9)
    assert sign_in(site).ok


def test_a_correct_password_writes_no_count(site):
    site.person("ada")
    with site.store.round_trips() as calls:
        assert sign_in(site).ok
    assert calls == ["get", "get", "get", "commit"]
    assert not [key for key in site.store.written if key.partition.startswith("QUOTA")]
