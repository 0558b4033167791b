"""Files and pasted text, as people really save them."""

import io
import json
import os

import numpy as np
import openpyxl
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import ctlearn as ct
from tests.support import ROOT, quiet

FUZZ = int(os.environ.get("CTLEARN_FUZZ", 600))
INPUTS = ROOT / "tests/inputs"
CASES = json.loads((INPUTS / "expected.json").read_text("utf-8"))
CLEAN = (
    "Region,None,Some,Many\nGenève,1200,50,55\nZürich,45,1150,100\nBern,52,100,250\n"
)
COUNTS = [[1200, 50, 55], [45, 1150, 100], [52, 100, 250]]


def summary(table):
    return list(table.index), list(table.columns), table.to_numpy().tolist()


EXPECTED = (["Genève", "Zürich", "Bern"], ["None", "Some", "Many"], COUNTS)


@quiet
@pytest.mark.parametrize("case", CASES, ids=lambda case: case["file"])
def test_the_sample_files(case):
    def read():
        return getattr(ct, case["call"])(INPUTS / case["file"], **case["arguments"])

    if "error_names" in case:
        with pytest.raises(ct.TableError, match=case["error_names"]):
            read()
        return
    result = read()
    if "sizes" in case:
        assert result.sizes.tolist() == case["sizes"]
        result = result.counts
    assert summary(result) == (case["rows"], case["columns"], case["counts"])


@quiet
@pytest.mark.parametrize(
    "encoding",
    [
        "utf-8-sig",
        "utf-16",
        "utf-16-be",
        "utf-16-le",
        "utf-32",
        "cp1252",
        "mac_roman",
        "cp850",
    ],
)
def test_encodings(encoding):
    assert summary(ct.read_table(io.BytesIO(CLEAN.encode(encoding)))) == EXPECTED


@pytest.mark.parametrize(
    "encoding, label", [("cp1251", "Москва"), ("cp1252", "São Tomé")]
)
def test_a_guessed_code_page_is_reported(encoding, label):
    with pytest.warns(ct.TableWarning, match=f"read as {encoding}.*encoding="):
        table = ct.read_table(io.BytesIO(f",a,b\n{label},1,2\nx,3,4".encode(encoding)))
    assert table.index[0] == label


@quiet
@pytest.mark.parametrize(
    "text",
    [
        CLEAN.replace("\n", "\r"),
        CLEAN.replace(",", " , ").replace("\n", " \n\n"),
        CLEAN.replace(",", "|"),
        CLEAN.replace(",", " "),
        CLEAN.replace(",", "   "),
        CLEAN.replace("è", "e\u0300").replace("Bern", "\xa0Bern\u200b"),
        CLEAN.replace("Region,", ""),
        CLEAN.replace("\n", ",,\n"),
        "sep=;\n" + CLEAN.replace(",", ";"),
        "".join(f",{line.replace(',', ',,', 1)}\n" for line in CLEAN.splitlines()),
        "Survey of towns, 2020\n\n" + CLEAN + "\nCollected by post, 2021\n",
        "Table 3. Towns, by answer, in spring, 2020\n" + CLEAN + "Source: a, b, c, 4\n",
        CLEAN.replace(",", ";").replace("1200", "1.200").replace("1150", "1.150"),
        CLEAN.replace(",", ";")
        .replace("1200", "1\u202f200,0")
        .replace("1150", "1'150"),
        CLEAN.replace(",", " ").replace("1200", "1,200").replace("1150", "1,150"),
        CLEAN.replace("1200", "92.0% (1200)")
        .replace("55", "55(4)")
        .replace("1150", "1.15e3"),
        "Region,None,%,Some,Many\nGenève,1200,92,50,55\nZürich,45,3,1150,100\nBern,52,13,100,250",
        "> table(d)\n        Answer\nRegion   None Some Many\n  Genève 1200   50   55\n"
        "  Zürich   45 1150  100\n  Bern     52  100  250",
        "       None Some\nGenève 1200   50\nZürich   45 1150\nBern     52  100\n"
        "       Many\nGenève   55\nZürich  100\nBern    250",
        "Answer  None  Some  Many\nRegion\nGenève  1200    50    55\n"
        "Zürich    45  1150   100\nBern      52   100   250",
        "Region | None | Some | Many\n:--|--:|--:|--:\n**Genève** | 1200 | 50 | 55\n"
        "Zürich | 45 | 1150 | 100\nBern | 52 | 100 | 250",
        (INPUTS / "r_long_form.csv").read_text("utf-8"),
    ],
)
def test_other_spellings_of_the_same_table(text):
    assert summary(ct.parse_table(text)) == EXPECTED


@quiet
@pytest.mark.parametrize("name", ["relationships", "asbestos", "abortion", "author"])
@pytest.mark.parametrize("form", ["to_string", "to_csv"])
def test_labels_with_spaces_and_digits(name, form):
    table = getattr(ct.datasets, name)()
    assert summary(ct.parse_table(getattr(table, form)())) == summary(table)


def test_rs_single_spaces_between_labels_with_spaces():
    table = ct.parse_table(
        "         None Grade 1 Grade 2\n"
        "0 to 9    310      36       0\n"
        "10 to 19  212     158       9"
    )
    assert summary(table) == (
        ["0 to 9", "10 to 19"],
        ["None", "Grade 1", "Grade 2"],
        [[310, 36, 0], [212, 158, 9]],
    )


@quiet
@pytest.mark.parametrize(
    "text, message, settle, counts",
    [
        (
            "a,10,4\nb,4,10\nc,3,3",
            "header=",
            {"header": False},
            [[10, 4], [4, 10], [3, 3]],
        ),
        (
            "x,y,z\n9,2,4\n5,6,7",
            "row_labels=",
            {"row_labels": False},
            [[9, 2, 4], [5, 6, 7]],
        ),
        (",a,b\nx,1.200,2\ny,3,4", "decimal=", {"decimal": ","}, [[1200, 2], [3, 4]]),
        (";a;b\nx;1,250;2\ny;3;4", "decimal=", {"decimal": ","}, [[1.25, 2], [3, 4]]),
        (",a,b\nx,1,\ny,-,4", "empty=", {"empty": "zero"}, [[1, 0], [0, 4]]),
        (
            "g,a,k\n1,1,5\n1,2,6\n2,1,7\n2,2,8",
            "row=",
            {"row": "g", "column": "a", "count": "k"},
            [[5, 6], [7, 8]],
        ),
    ],
)
def test_what_is_ambiguous_names_the_argument_that_settles_it(
    text, message, settle, counts
):
    with pytest.raises(ct.TableError, match=message):
        ct.parse_table(text)
    assert ct.parse_table(text, **settle).to_numpy().tolist() == counts


@quiet
@pytest.mark.parametrize(
    "text",
    [
        "10 4\n4 10",
        "10,4\n4,10",
        "Yes,No\n10,4\n4,10",
        ",1,2\n1,10,4\n2,4,10",
        "     [,1] [,2]\n[1,]   10    4\n[2,]    4   10",
        "   \n     0  1\n  0 10  4\n  1  4 10",
    ],
)
def test_tables_with_no_labels_or_numbered_ones(text):
    assert ct.parse_table(text).to_numpy().tolist() == [[10, 4], [4, 10]]


@quiet
@pytest.mark.parametrize("delimiter", [",", "\t", " ", "  "])
@pytest.mark.parametrize("cell", ["1200", "55", "1150", "52", "250"])
@pytest.mark.parametrize("typo", ["1O", "x", "", "-3", "NA"])
def test_a_damaged_cell_is_never_a_smaller_table(delimiter, cell, typo):
    with pytest.raises(ct.TableError):
        ct.parse_table(CLEAN.replace(cell, typo).replace(",", delimiter))


@pytest.mark.parametrize(
    "text, options, message",
    [
        ("", {}, "nothing to read"),
        (CLEAN.replace("1150", "1,150"), {}, "Line 3 has more cells"),
        (CLEAN.replace("Bern", '"Bern'), {}, "Line 4.*quotation"),
        (",a,b\nx,10%,90%\ny,30%,70%", {}, "percentage"),
        (CLEAN + "\n" + CLEAN, {}, "repeated"),
        (
            "a,b,Freq\nx,u,5\nx,v,6\ny,u,7\ny,v,8",
            {"row": "a", "column": "b"},
            "count='Freq'",
        ),
        (CLEAN, {"row": "Town", "column": "None"}, "no column 'Town'.*'Region'"),
        (CLEAN, {"row": "Region"}, "row= and column="),
    ],
)
def test_refusals(text, options, message):
    with pytest.raises(ct.TableError, match=message):
        ct.parse_table(text, **options)


@quiet
@pytest.mark.parametrize(
    "text, options, counts",
    [
        (
            "Region  Yes  No\nNorth  1\u202f200  340\nSouth  500  710",
            {},
            [[1200, 340], [500, 710]],
        ),
        ("Stage  Alive  Dead\nStage 1  10  20\nType 2  5  7", {}, [[10, 20], [5, 7]]),
        (
            "g Yes No\nA 10 (33·3%) 20 (66·7%)\nB 5 (41·7%) 7 (58·3%)",
            {},
            [[10, 20], [5, 7]],
        ),
        ("g,Yes,Yes (%),No,no_pct\nA,10,33,20,67\nB,5,42,7,58", {}, [[10, 20], [5, 7]]),
        ("g,Overall,No,Yes\nA,30,10,20\nB,12,5,7", {}, [[10, 20], [5, 7]]),
        (
            '"","a","b","Freq"\n1,4,3,10\n2,6,3,5\n3,4,4,20\n4,6,4,7',
            {},
            [[10, 20], [5, 7]],
        ),
        ("a,b,Freq\nM,Y,10\nM,N,20\nF,Y,5\nF,N,7\nTotal,,42", {}, [[10, 20], [5, 7]]),
        (
            ",,Smoke,,Total\n,,No,Yes,\nSex,M,10,20,30\n,F,5,7,12\nTotal,,15,27,42",
            {},
            [[10, 20], [5, 7]],
        ),
        (
            "g,x,y,z\nA,-,-,1\nB,5,7,2\n\nC,-,-,3",
            {"empty": "zero"},
            [[0, 0, 1], [5, 7, 2], [0, 0, 3]],
        ),
        (
            "i,a,b\n,Response,Response\n1,M,Y\n2,M,N\n3,F,Y\n4,F,Y",
            {"row": "a", "column": "b"},
            [[1, 1], [2, 0]],
        ),
    ],
)
def test_layouts_that_could_pass_for_another_table(text, options, counts):
    assert ct.parse_table(text, **options).to_numpy().tolist() == counts


@quiet
@pytest.mark.parametrize(
    "text, options, message",
    [
        ("g Yes No\nA 10 20\nB 5 7\nOther\nnot known or refused 8 9", {}, "Line 5"),
        ("g Yes No\nNot at all 10 20\nvery long\nB 5 7\nC 8 9", {}, "Line 2"),
        ("g Yes No\nA 10 20\nB 5 7\nC 8", {}, "Line 4"),
        ("g Yes No\nA 10 20\nB 5 7\nDon't know or refused 8 n/a", {}, "Line 4"),
        ("g,2019,2020\nA,10,20\nB,5,7\n\nh,2019,2020\nC,1,2", {}, "Line 5 repeats"),
        ("a,b,Freq\nM,Y,10\n,N,20\nF,Y,5\n,N,9\nX,N,3", {}, "Line 3, 5 has a count"),
        ("a,b,Freq\nM,Y,10\nM,N,20\nF,Y,5\nF,N,7\nTotal,Total,41", {}, "add up to 42"),
        (
            "a,b,Cases\nM,Y,10\nM,N,20\nF,Y,5\nF,N,7",
            {"row": "a", "column": "b"},
            "count='Cases'",
        ),
    ],
)
def test_counts_are_never_lost_or_invented(text, options, message):
    with pytest.raises(ct.TableError, match=message):
        ct.parse_table(text, **options)


@pytest.mark.parametrize(
    "text, options, message",
    [
        ("Stage Alive Dead\nStage 1 10 20\nType 2 5 7", {}, "single spaces"),
        (",dose,yes,no\n1,10,3,9\n2,20,5,7\n3,50,9,2", {}, "'dose' holds their labels"),
        ("a,b\nSex?,Agree?\nM,Y\nM,N\nF,Y\nF,N", {}, "second header"),
        (
            "a,b,c,n\nM,Y,All,4\nM,Y,u,4\nF,N,u,5",
            {"row": "a", "column": "b", "count": "n"},
            "twice",
        ),
    ],
)
def test_a_doubtful_reading_warns(text, options, message):
    with pytest.warns(ct.TableWarning, match=message):
        ct.parse_table(text, **options)


def test_a_stray_byte_does_not_garble_a_utf8_file():
    with pytest.raises(ct.TableError, match="line 4"):
        ct.read_table(
            io.BytesIO(CLEAN.replace("e", "é").encode().replace(b"B", b"\xe9"))
        )


@pytest.mark.parametrize("twin", ["YES", "Yes.", "Ｙｅｓ"])
def test_two_spellings_of_an_answer_are_pointed_out(twin):
    with pytest.warns(ct.TableWarning, match="spelt in two ways"):
        ct.parse_table(f"a,b\nx,Yes\ny,{twin}\nx,Yes")


def test_what_was_dropped_is_reported():
    with pytest.warns(ct.TableWarning) as caught:
        ct.read_table(INPUTS / "from_a_paper.txt")
    text = " ".join(str(w.message) for w in caught)
    assert all(part in text for part in ("Table 2", "made-up", "row 'Total'"))
    with pytest.warns(ct.TableWarning, match="line 3, where 'b' is empty"):
        ct.parse_table("a,b\nx,u\nx,\ny,v\nx,v", row="a", column="b")


def workbook(**sheets):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(file)
    return io.BytesIO(file.getvalue())


def test_workbooks():
    rows = [[None, None, 2019, 2020], [None, "a", 1.125, 2], [None, "b", 3, 4]]
    expected = (["a", "b"], ["2019", "2020"], [[1.125, 2], [3, 4]])
    assert summary(ct.read_table(workbook(only=rows))) == expected
    with pytest.raises(ct.TableError, match="'notes', 'data'.*sheet="):
        ct.read_table(workbook(notes=[["hello"]], data=rows))
    assert (
        summary(ct.read_table(workbook(notes=[["hello"]], data=rows), sheet="data"))
        == expected
    )
    with pytest.raises(ct.TableError, match="not a readable"):
        ct.read_table(io.BytesIO(workbook(only=rows).read()[:900]))


def test_a_missing_or_huge_file(tmp_path):
    with pytest.raises(ct.TableError, match="nowhere.csv"):
        ct.read_table(tmp_path / "nowhere.csv")
    with (tmp_path / "huge.csv").open("wb") as file:
        file.truncate(10**9)
    with pytest.raises(ct.TableError, match="limit of 100 MB.*DuckDB"):
        ct.read_table(tmp_path / "huge.csv")


PIECES = [
    *",;|\t\n\n\n  \"'()%-.",
    "Total",
    "NA",
    "a",
    "b c",
    "é",
    "²",
    "٣",
    "0",
    "1",
    "12",
    "1,200",
    "1e999",
    "n",
    "---",
]
soup = st.lists(st.sampled_from(PIECES), max_size=60).map("".join)


@st.composite
def damaged(draw):
    text = draw(
        st.sampled_from(
            [p.read_bytes() for p in sorted(INPUTS.iterdir()) if p.suffix != ".json"]
        )
    )
    for _ in range(draw(st.integers(1, 4))):
        at = draw(st.integers(0, len(text)))
        piece = draw(st.sampled_from(PIECES).map(str.encode) | st.binary(max_size=2))
        text = text[:at] + piece + text[at + draw(st.integers(0, 6)) :]
    return text


@quiet
@settings(max_examples=FUZZ)
@given(damaged() | soup.map(str.encode) | st.text().map(str.encode) | st.binary())
def test_any_input_gives_a_table_or_a_table_error(content):
    calls = [(ct.read_table, {}), (ct.read_table, {"row": "a", "column": "n"})]
    calls += [
        (getattr(ct, case["call"]), case["arguments"])
        for case in CASES
        if case["arguments"]
    ]
    for read, arguments in calls:
        try:
            result = read(io.BytesIO(content), **arguments)
        except ct.TableError:
            continue
        table = result if isinstance(result, pd.DataFrame) else result.counts
        assert len(table) >= 2 and (np.isfinite(table) & (table >= 0)).all(axis=None)
