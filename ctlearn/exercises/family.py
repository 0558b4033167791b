"""Keys for chapters 9 to 11."""

import warnings

from ctlearn import datasets, maps
from ctlearn.exercises.key import Key
from ctlearn.independence import chi2_sf, chi_square
from ctlearn.tables import TableWarning


def exercise_9_1() -> Key:
    slips = {
        "That is the squared distance.": 0.08,
        "Take the square roots of the profiles first.": (2 * 0.28**2) ** 0.5,
        "That is the distance in the map, δ/α. Give δ.": 2 * 0.08**0.5,
    }
    return Key(0.08**0.5, "Find the plain distance between the roots.", slips, 0.004)


def exercise_9_2() -> Key:
    table = datasets.abortion()
    result = maps.nonsymmetric_ca(table.T)
    slips = {
        "That is the answer predicting religion. Transpose.": maps.nonsymmetric_ca(
            table
        ).tau,
        "That is the inertia, the numerator of τ.": result.total_inertia,
    }
    return Key(
        result.tau, "Put the predictor in the rows, and ask for .tau.", slips, 0.001
    )


def exercise_9_3() -> Key:
    large, small = (
        maps.log_ratio_ca(datasets.asbestos(), add=a).total_inertia for a in (1, 0.01)
    )
    slips = {
        "Divide the other way round.": large / small,
        "That is the inertia with 0.01. Divide it by the other.": small,
    }
    return Key(small / large, "Divide one total_inertia by the other.", slips, 0.06)


def exercise_9_4() -> Key:
    slips = {
        "CA's distances would depend on the effort at each site.": "a",
        "What is the logarithm of zero?": "c",
        "That would ignore all but the commonest species.": "d",
    }
    return Key("b", "Answer a, b, c or d.", slips)


def exercise_10_1() -> Key:
    slips = {
        "Each pair is in the sum twice, once in each order.": 0.045,
        "Don't forget the half in front.": 0.18,
        "Square the distance.": 0.15,
    }
    return Key(0.3**2, "How far is each row from the centre?", slips, 0.002)


def exercise_10_2() -> Key:
    slips = {
        "Divide by α² as well.": 6,
        "Divide by α², not by α.": 12,
        "That is the misprinted n².": 7200,
    }
    return Key(300 * 0.02 / 0.25, "The statistic is nφ²/α².", slips)


def exercise_10_3() -> Key:
    table = datasets.asbestos()
    share = maps.geometric_variability(table, 0.5, 0.5) / maps.phi_squared(
        table, 0.5, 0.5
    )
    slips = {
        "That is the share of v. The gap is the rest.": 100 * share,
        "Give it as a percentage.": 1 - share,
    }
    return Key(100 * (1 - share), "The squared gap is φ² − v.", slips, 0.5)


def exercise_10_4() -> Key:
    slips = {
        "How much would the count vary for an exact test?": "a",
        "Failing to show an error is not showing accuracy. Is 10% ruled out?": "b",
    }
    return Key("c", "Answer a, b or c.", slips)


def exercise_11_1() -> Key:
    term = 2 * 40 * 0.125**2 / (0.375 * 0.625)
    slips = {
        "That is one cut. There are two.": term,
        "That is Pearson's statistic. Use running totals.": 4 * 5**2 / 15,
        "Weight each cut by 1/(d(1 − d)).": 4 * 40 * 0.125**2,
    }
    return Key(2 * term, "Add Pearson's X² for the two collapsed tables.", slips, 0.05)


def exercise_11_2() -> Key:
    slips = {
        "That is the mean.": 3,
        "That is the ordinary law's. Square the weights.": 6,
        "Each chi-square variable has variance 2.": 4.5,
    }
    return Key(2 * (4 + 0.25 + 0.25), "The variance is 2Σω².", slips)


def exercise_11_3() -> Key:
    table = datasets.smoke()
    with warnings.catch_warnings(action="ignore", category=TableWarning):
        test, turned, pearson = (
            maps.taguchi_test(table),
            maps.taguchi_test(table.T),
            chi_square(table),
        )
    slips = {
        "The ordered variable belongs in the columns.": turned.pvalue,
        "That is Pearson's test.": pearson.pvalue,
        "T does not follow the plain chi-square law.": chi2_sf(test.statistic, 12),
    }
    return Key(
        test.pvalue, "Use ct.taguchi_test with its default weights.", slips, 0.001
    )


def exercise_11_4() -> Key:
    slips = {"Order helps against a shift. Is either group shifted?": "a"}
    return Key("b", "Answer a or b.", slips)
