"""Reading CSV as spreadsheets really save it."""

from datetime import date
from zoneinfo import ZoneInfo

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from chalicelib.domain.core.errors import Invalid, TooLarge
from chalicelib.domain.transfer.imports import MAX_ENTRIES, Ambiguous
from chalicelib.formats.encodings import as_utf8
from chalicelib.formats.tables.csv_files import written
from chalicelib.formats.tables.dates import DateColumn
from chalicelib.formats.tables.reading import read_table
from chalicelib.formats.tables.tasks import read_tasks

CLEAN = 'title,description,due date\nCafé,"Ask José,\nthen Zoë",2027-03-22\nPay,“€5”,2027-03-04\n'


def read(data, encoding=None, order=None):
    text = as_utf8(data.encode() if isinstance(data, str) else data, encoding).decode()
    return list(read_tasks(text, order, ZoneInfo("UTC")).entries(0))


def separated(by):
    return by.join(part.replace("|", ",") for part in CLEAN.replace("é,\n", "é|\n").split(","))


def day(text, *others, order=None):
    return DateColumn(enumerate([text, *others], 2), order).read(text)


@pytest.mark.parametrize(
    "variant",
    [
        *(CLEAN.encode(name) for name in ["utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"]),
        *(separated(by) for by in ";\t|"),
        "sep=;\r\n" + separated(";"),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("title,description,due date", " TASK NAME ,Notes,Due_Date"),
        "Name,,\nOur plans for March\n\n" + CLEAN.replace("\nPay", "\n,,\n\nPay") + ",,\n",
        CLEAN.replace("2027-03-22", "22/03/2027").replace("2027-03-04", "04/03/2027"),
        CLEAN.replace("Café,", " Cafe\u0301\xa0, "),
        f"```csv\n{CLEAN}```\n",
    ],
)
def test_a_variant_gives_what_the_clean_file_does(variant):
    clean = [entry.content for entry in read(CLEAN)]
    assert [(one.fields.title, one.fields.description) for one in clean] == [
        ("Café", "Ask José,\nthen Zoë"),
        ("Pay", "“€5”"),
    ]
    assert [entry.content for entry in read(variant)] == clean


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ("Dvořák", "windows-1250"),
        ("Łódź", "windows-1250"),
        ("Привет", "windows-1251"),
        ("Işık", "windows-1254"),
        ("Muñoz", "macintosh"),
        ("Käse", "cp850"),
        ("会議室", "cp932"),
    ],
)
def test_another_code_page_is_asked_for_and_not_guessed(name, encoding):
    data = f"title\nFirst\n{name}\n".encode(encoding)
    with pytest.raises(Ambiguous, match=r"line 3 .* encoding=") as doubt:
        read(data)
    assert encoding in [choice["value"] for choice in doubt.value.details["choices"]]
    assert read(data, encoding)[1].name == name


@pytest.mark.parametrize(
    ("data", "encoding", "message"),
    [
        (b"", None, "It is empty"),
        (b"PK\x03\x04...", None, "Excel workbook"),
        (b"status,due\nTask,2027-03-04", None, 'named title. It begins with "status,due"'),
        (b'title\nFine\n"Open\nSwallowed', None, "Line 3 has a quotation mark"),
        (b"title\nA\0 long enough line of text", None, "Line 2 has a NUL"),
        ("title\nZoë Müller\n".encode() + b"\xff", None, "Line 3 is not valid utf-8"),
        (b"title\n\xe9", "utf-8", "Line 2 is not valid utf-8"),
        pytest.param(b"title\nA" + b"," * 500_000, None, "Line 2 .* too long", id="wide"),
        (b"title\nA", "zlib", "encoding must be one of"),
    ],
)
def test_a_refusal_names_its_cause(data, encoding, message):
    with pytest.raises(Invalid, match=message):
        read(data, encoding)


def test_too_many_rows_are_refused():
    with pytest.raises(TooLarge, match="20,000 rows"):
        read("title\n" + "x\n" * (MAX_ENTRIES + 1))


def test_a_single_column_keeps_its_commas():
    assert [entry.name for entry in read("Title\nSalt, pepper\n")] == ["Salt, pepper"]


@pytest.mark.parametrize(
    "text",
    [
        *("2027-03-04", "2027/3/4", "20270304", "2027-03-04 00:00:00", "2027年3月4日", "46450"),
        *("4.3.2027", "04.03.27", "4-Mar-27", "March 4th, 2027", "Thursday, 4 March 2027"),
        *("4 de marzo de 2027", "4. März 2027"),
    ],
)
def test_spellings_of_one_day(text):
    assert day(text) == date(2027, 3, 4)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("3/22/2027 2:30 PM", "2027-03-22T14:30:00"),
        ("22.03.2027 14:30", "2027-03-22T14:30:00"),
        ("46468,5", "2027-03-22T12:00:00"),
        ("2027-03-22T00:00:00.000Z", "2027-03-22T00:00:00+00:00"),
        ("22 Mar 2027 14:30 GMT+1", "2027-03-22T14:30:00+01:00"),
    ],
)
def test_spellings_of_a_time(text, expected):
    assert day(text).isoformat() == expected


@pytest.mark.parametrize(
    "text",
    ["soon", "March 4", "March 2027", "31/02/2027", "2027-22-03", "7", "4 Mar 2027 9:00 CST"],
)
def test_what_is_no_whole_date_is_not_completed(text):
    with pytest.raises(ValueError, match="is not a date"):
        day(text)


def test_the_order_comes_from_the_choice_or_from_the_other_dates():
    assert day("03/04/2027", "22/04/2027") == day("03/04/2027", order="dmy") == date(2027, 4, 3)
    assert day("03/04/2027", "04/22/2027") == day("27/03/04", order="ymd") == date(2027, 3, 4)
    assert day("04/04/2027") == date(2027, 4, 4)
    for undecided in [["03/04/2027"], ["03/04/2027", "22/04/2027", "04/22/2027"], ["27-03-04"]]:
        with pytest.raises(Ambiguous):
            day(*undecided)


@settings(max_examples=150)
@given(st.text("=+-@'\" \t\r\n,;aé", max_size=6), st.sampled_from(",;"))
def test_any_cell_is_written_inert_and_read_back_unchanged(text, delimiter):
    content = written(["a", "b"], [["x", text]], delimiter).decode("utf-8-sig")
    assert not content.partition(f'"x"{delimiter}"')[2].lstrip().startswith(tuple("=+-@"))
    [row] = read_table(content, {"a": (), "b": ()}, ["a"]).rows
    assert row.cells["b"] == text
