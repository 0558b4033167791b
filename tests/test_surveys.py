"""Exports of mark-all-that-apply questions, beyond the sample files."""

import io

import pytest

import ctlearn as ct
from tests.support import ROOT, R, close, quiet


def read(text, **options):
    return ct.read_responses(io.StringIO(text), group="g", question="q", **options)


@quiet
@pytest.mark.parametrize(
    "text, options",
    [
        ("g,q\na,X;Y;\na,Y\nb,X\nb,", {}),
        ("g,q\na,X Y\na,Y\nb,X\nb,", {"separator": " "}),
        ("g,q\na,Y X\na,Y\nb,X\nb,", {"options": ["X", "Y"]}),
        ("g,q_X,q_Y,q_Y_TEXT,q2_X\na,1,1,hi,1\na,,1,ho,1\nb,1,,,1\nb,,,,1", {}),
        (
            "g,q (choice=X),q "
            "(choice=Y)\na,Checked,Checked\na,Unchecked,Checked\nb,Checked,Unchecked\nb,Unchecked,Unchecked",
            {},
        ),
        (
            "g,q [X],q "
            "[Y]\na,Yes,Yes\na,No,Yes\nb,Yes,No\nb,No,No\nb,N/A,N/A\n,Yes,Yes",
            {},
        ),
        ("g,q_X,q_Y\na,1,1\na,NA,1\nb,1,NA\nb,NA,NA", {}),
        ("g,q_X,q_Y\na,Ja,Ja\na,Nein,Ja\nb,Ja,Nein\nb,Nein,Nein", {}),
        ("Export\ng,q/X,q/Y\na,1,1\na,0,1\nb,1,0\nb,0,0\nb,,", {}),
        ("g,q,\nResponse,X,Y\na,1,2\na,,2\nb,1,\nb,,", {}),
    ],
)
def test_layouts(text, options):
    data = read(text, **options)
    assert data.counts.to_dict("list") == {"X": [1, 1], "Y": [2, 0]}
    assert data.sizes.to_dict() == {"a": 2, "b": 2} and data.n_blank == 1


def test_blanks_are_reported_or_skipped():
    text = "g,q\na,X;Y\na,Y\nb,X\nb,"
    with pytest.warns(ct.TableWarning, match="Counted 1 .*blank='skipped'"):
        read(text)
    with pytest.warns(ct.TableWarning, match="Left out 1 "):
        assert read(text, blank="skipped").sizes.tolist() == [2, 1]


def test_a_comma_inside_an_option_is_not_split_silently():
    with pytest.raises(
        ct.TableError, match="'Books, papers' may be one option.*options="
    ):
        ct.read_responses(
            ROOT / "tests/inputs/google_forms.csv",
            group="Role",
            question="Where do you get advice?",
        )


@pytest.mark.parametrize(
    "text, options, message",
    [
        ("g,q\na,X;Z\nb,Y", {"options": ["X", "Y"]}, "Line 2 has 'Z'"),
        ("g,q_X,q_Y\na,1,2\nb,2,1", {}, "Line 3 holds '2'"),
        ("g,q_X,q_Y\na,1,\nb,0,1", {}, "Line 2 has no answer for the option 'Y'"),
        ("g,q_X,q_Y\na,1,99\na,0,0\nb,1,0", {}, "Line 2 holds '99'"),
        ("g,q_X,q_Y\na,1,.\na,,\nb,1,", {}, "Line 2 holds '.'"),
        ('g,q\na,"X, Y"\na,X\nb,Y;\nb,Y', {}, "'X, Y' may be several"),
        ("g,q\na,X;Y\na,-99\nb,Y", {}, "code for no answer"),
        ("g,other\na,1\nb,0", {}, "no column 'q'"),
    ],
)
def test_refusals(text, options, message):
    with pytest.raises(ct.TableError, match=message):
        read(text, **options)


@quiet
def test_a_design_read_from_a_file():
    schools = ct.datasets.schools().set_axis(
        ["g", "d", "w", "q_1", "q_2", "q_3"], axis=1
    )
    data = read(
        schools.to_csv(index=False, sep=";", decimal=","), weights="w", clusters="d"
    )
    close(
        ct.marginal_test(data).pvalue, R["design"]["schools"]["rao-scott-2"]["pvalue"]
    )
