import subprocess
import sys

import numpy as np
import pandas as pd
import polars
import pytest

import ctlearn as ct
from tests.support import T


def with_cell(value):
    table = T.astype(object)
    table.loc["b", "z"] = value
    return table


@pytest.mark.parametrize("value", [-1, np.nan, None, pd.NA, np.inf, "1O", True, 2j])
@pytest.mark.parametrize("function", [ct.as_table, ct.chi_square, ct.ca, ct.manova])
def test_a_bad_cell_is_named(value, function):
    with pytest.raises(ct.TableError, match="row 'b', column 'z'"):
        function(with_cell(value))


@pytest.mark.parametrize(
    "data, message",
    [
        ([[1, 2], [3]], "Row 1 has 1 cells"),
        ([1, 2, 3], "two-way table"),
        ("table.csv", "read_table"),
        (np.ones((2, 2, 2)), "two-way table"),
        ([[1, 2, 3]], "at least two rows"),
        ([], "at least two rows"),
        ([[0, 0], [0, 0]], "at least two rows"),
        ([[1e300, 1], [1, 1]], "add up to more"),
        (T.rename(index={"b": "a"}), "row label 'a' is repeated"),
        (T.rename(columns={"y": "x"}), "column label 'x' is repeated"),
        (T.reset_index(), "make it the index"),
        (np.ma.masked_equal([[1, 2], [3, 4]], 4), "row 1, column 1 is missing"),
        (T.astype("Int64").replace(25, pd.NA), "row 'c', column 'z' is missing"),
    ],
)
def test_what_is_not_a_table_is_refused(data, message):
    with pytest.raises(ct.TableError, match=message):
        ct.as_table(data)


@pytest.mark.parametrize(
    "data", [T.to_numpy(), T.to_numpy().tolist(), T.astype("Int64"), T.to_dict("list")]
)
def test_every_container_gives_the_same_counts(data):
    assert ct.as_table(data).to_numpy().tolist() == T.to_numpy().tolist()


def test_counts_rebuilt_from_percentages_are_whole():
    assert 0.29 * 100 != 29
    assert ct.as_table(
        np.array([[0.29, 0.71], [0.57, 0.43]]) * 100
    ).values.tolist() == [[29, 71], [57, 43]]


def test_empty_lines_are_dropped_by_name():
    table = T.reindex([*"ab", "nobody", "c"], fill_value=0)
    with pytest.warns(ct.TableWarning, match="row 'nobody'") as caught:
        result = ct.chi_square(table)
    assert (round(result.statistic, 4), result.df) == (34.8958, 4)
    assert caught[0].filename == __file__
    with pytest.warns(ct.TableWarning, match="column 'nobody'"):
        assert ct.as_table(table.T).equals(T.T)


@pytest.mark.parametrize("name", ["All", "Total", "sum", "Grand Total", "TOTAL (n)"])
def test_labelled_totals_are_dropped(name):
    long = T.stack().reset_index()
    table = pd.crosstab(
        long.level_0,
        long.level_1,
        long[0],
        aggfunc="sum",
        margins=True,
        margins_name=name,
    )
    before = table.copy()
    with pytest.warns(ct.TableWarning, match="Dropped the totals"):
        assert ct.as_table(table).equals(T)
    assert table.equals(before)


def test_a_total_that_does_not_add_up_names_the_line():
    with pytest.raises(ct.TableError, match="row 'b' does not add up.* 30, but .* 31"):
        ct.as_table(T.assign(Total=[30, 31, 40]))


def test_a_label_that_only_contains_total_is_a_category():
    table = T.rename(columns={"z": "Totally agree", "y": "All day"})
    assert ct.as_table(table).shape == (3, 3)


def test_unlabelled_totals_stay_with_a_warning():
    with pytest.warns(ct.TableWarning, match="Kept column 'n'"):
        assert ct.as_table(T.assign(n=T.sum(axis=1))).shape == (3, 4)


def test_totals_that_come_first_and_subtotals_warn():
    with pytest.warns(ct.TableWarning, match="Kept column 'N'"):
        ct.as_table(T.assign(N=T.sum(axis=1))[["N", *"xyz"]])
    with pytest.warns(ct.TableWarning, match="'a Total'.*subtotal"):
        ct.as_table(T.rename(index={"b": "a Total"}))


def test_a_polars_table_has_its_labels_in_its_first_column():
    assert (
        ct.as_table(polars.from_pandas(T.reset_index())).values.tolist()
        == T.values.tolist()
    )
    with pytest.warns(ct.TableWarning, match="first column, 'x', as counts"):
        ct.as_table(polars.from_pandas(T))


def test_import_loads_no_plotting_or_widgets():
    code = "import sys, ctlearn; print(*{m.split('.')[0] for m in sys.modules})"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert "pandas" in loaded
    assert not {"matplotlib", "ipywidgets", "IPython"} & set(loaded)
