import pytest
from scipy import stats

import ctlearn as ct
from tests.support import T

SMALL = [[10, 4], [4, 10]]


@pytest.mark.parametrize(
    "pvalue",
    [
        "0.023",
        ".02",
        "< .05",
        "p<0,05",
        "P ≤ .03",
        "> .01",
        "2.3e-2",
        "2.33 × 10⁻²",
        "p = .0233",
        "0·023*",
        "< 10⁻¹",
    ],
)
def test_forms_that_follow(pvalue):
    result = ct.audit(SMALL, statistic="χ²(1, N = 28) = 5.14", df=1, pvalue=pvalue)
    assert result.consistent and not result.explanations


@pytest.mark.parametrize("pvalue", ["0.020", "< .01", "> .05", "2.3e-3", "0.000"])
def test_forms_that_do_not(pvalue):
    assert not ct.audit(SMALL, pvalue=pvalue).consistent


def test_the_isu_pvalue_is_caught():
    result = ct.audit(ct.datasets.relationships(), statistic="20.6", pvalue="0.0003")
    assert result.checks.follows.to_dict() == {"statistic": True, "pvalue": False}
    assert (
        "other degrees of freedom (4) together with truncation for rounding"
        in result.explanations
    )


def scipys(table, **options):
    return f"{stats.chi2_contingency(table, correction=False, **options).statistic:.3f}"


@pytest.mark.parametrize(
    "table, printed, cause",
    [
        (SMALL, {"statistic": "3.57", "pvalue": ".059"}, "Yates' correction"),
        (T, {"statistic": scipys(T, lambda_=0)}, "G² in place of X²"),
        (
            T,
            {"df": "9", "pvalue": f"{stats.chi2.sf(34.8958, 9):.1e}"},
            "other degrees of freedom (9)",
        ),
        (T, {"statistic": "34.9", "df": "9"}, "totals counted as cells"),
        (
            T,
            {"statistic": scipys(100 * T / T.sum())},
            "column percentages used as counts",
        ),
        (SMALL, {"statistic": "5.14", "pvalue": ".0117"}, "a one-sided p"),
        (SMALL, {"pvalue": ".057"}, "p from Fisher's exact test"),
        (T, {"statistic": "34.89"}, "truncation for rounding"),
        (
            SMALL,
            {"statistic": "5.1", "pvalue": ".024"},
            "p worked out from the rounded statistic",
        ),
    ],
)
def test_each_usual_cause(table, printed, cause):
    result = ct.audit(table, **printed)
    assert (
        not result.consistent and cause in result.explanations and cause in repr(result)
    )


def test_the_df_and_n_inside_a_statistic_are_checked_too():
    result = ct.audit(T, statistic="χ²(6, N = 250) = 34.90")
    assert result.checks.follows.to_dict() == {
        "statistic": True,
        "df": False,
        "n": False,
    }


def test_no_cause_is_invented():
    result = ct.audit(T, statistic="71.234", df="4")
    assert not result.explanations and "None of the usual" in repr(result)


@pytest.mark.parametrize(
    "printed, message",
    [
        ({}, "at least one"),
        ({"statistic": 5.1}, "as text"),
        ({"pvalue": "n.s."}, "Cannot read"),
        ({"statistic": "1,234"}, "thousands or decimals"),
    ],
)
def test_bad_input(printed, message):
    with pytest.raises(ct.TableError, match=message):
        ct.audit(SMALL, **printed)
