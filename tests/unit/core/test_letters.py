import json
import random
import subprocess
import unicodedata
from pathlib import Path

import pytest

from chalicelib.domain.core.collation import alphabetical
from chalicelib.domain.core.text import fold, searchable

WEB = Path(__file__).parents[3] / "web/src/core/text"

TYPED = {
    "Işık İZMİR ılık": "isik izmir ilik",
    "Łódź Søren Đà Nẵng Ǿ": "lodz soren da nang o",
    "Þórður Ħamrun Ŧ Ŋ Əli Ɗan Ɛwɔ": "thordur hamrun t n eli dan ewo",
    "Æsir Œuvre Straße ẞ ﬁ ĳ": "aesir oeuvre strasse ss fi ij",
    "don’t don´t Hawaiʻi „so“ «ça»": 'don\'t don\'t hawai\'i "so" "ca"',
    "a–b—c‑d −1 ½ …": "a-b-c-d -1 1/2 ...",
    "a\u00a0b\u202fc\u3000d": "a b c d",
    "Zu\u00adcker\u200bguss\u200f\ufeff": "zuckerguss",
    "ＡＢＣ１２ ｶﾞｲﾄﾞ 𝐁𝐨𝐥𝐝": "abc12 ガイド bold",
    "ΟΔΌΣ οδός Ёлка": "οδοσ οδοσ елка",
    "أَحْمـــد إلى ٱلآن کی": "احمد الي الان كي",
    "שָׁלוֹם": "שלום",
    "٢٠٢٦ ۴ ९ ๕ 𝟗": "2026 4 9 5 9",
    "❤\ufe0f ☺\ufe0e": "❤ ☺",
    "Cafe\u0301 か\u3099 \u1112\u1161\u11ab": "cafe が 한",
}

IN_ORDER = [
    *("_draft", "🎉 Party", "2nd", "10th", "Aachen", "Aerial", "Æsir", "Ägäis", "Agora"),
    *("Çanakkale", "Cork", "cote", "Côte", "coter", "Da Lat", "Đà Nẵng", "Dallas", "Étoile"),
    *("Ezra", "Ħamrun", "Işık", "İzmir", "Lodi", "Łódź", "London", "Œuvre", "Øresund", "Oslo"),
    *("Room 2", "room ٣", "Room 010", "Room 11", "Rooms", "Straße", "Strasser", "Zeder", "Þór"),
    *("Άλφα", "Βήτα", "Ґанок", "Ёлка", "Енот", "Єва", "Иркутск", "Іван", "Йемен", "Ялта"),
    *("بابل", "پارس", "تهران", "การ", "กำ", "เกม", "ขาว"),
    *("가방", "나무", "かき", "ガス", "きく", "一", "山"),
]


def in_the_web_app(module, expression, texts):
    script = f"""
        import {{ readFileSync }} from "node:fs";
        import {{ {module} }} from "./{module}.ts";
        const texts = JSON.parse(readFileSync(0, "utf8"));
        console.log(JSON.stringify({expression}));
    """
    command = ["node", "--input-type=module", "--eval", script]
    return json.loads(subprocess.check_output(command, input=json.dumps(texts).encode(), cwd=WEB))


@pytest.mark.parametrize(("written", "typed"), TYPED.items())
def test_a_text_is_found_as_it_is_typed(written, typed):
    assert searchable(written) == searchable(typed) == typed
    assert " ".join(map(searchable, written.split())) == typed


@pytest.mark.parametrize(
    "words", ["ข้าว ข่าว ขาว", "かき かぎ カキ", "はん ばん ぱん", "말 맘 마", "कल काल कुल", "мир mir"]
)
def test_marks_and_scripts_that_make_another_word_count(words):
    assert len(set(searchable(words).split())) == len(words.split())


def test_names_that_match_are_still_different_names():
    names = ["Łódź", "Lodz", "Işık", "Isik", "don’t", "don't", "Ａ1", "A1", "A١"]
    assert len(set(map(fold, names))) == len(set(map(alphabetical, names))) == len(names)


def test_the_web_app_folds_every_character_as_the_server_does():
    known = [one for one in map(chr, range(0x20000)) if unicodedata.category(one)[0] != "C"]
    texts = [*TYPED, *known]
    folded = in_the_web_app("fold", "texts.map(fold)", texts)
    # Unicode folds Cherokee to its capitals, and JavaScript cannot: either way they meet.
    pairs = zip(texts, folded, strict=True)
    assert [text for text, theirs in pairs if searchable(text).lower() != theirs] == []


def test_the_server_and_the_web_app_sort_as_a_dictionary_does():
    shuffled = random.Random(0).sample(IN_ORDER, len(IN_ORDER))
    assert sorted(shuffled, key=alphabetical) == IN_ORDER
    assert in_the_web_app("collate", "texts.sort(collate)", shuffled) == IN_ORDER
