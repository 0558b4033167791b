"""Keys for chapters 15 and 16."""

from ctlearn import datasets
from ctlearn.exercises.key import Key
from ctlearn.independence import chi2_sf, chi_square


def _two_by_two(a: int, b: int, c: int, d: int) -> float:
    margins = (a + b) * (c + d) * (a + c) * (b + d)
    return (a + b + c + d) * (a * d - b * c) ** 2 / margins


def exercise_15_1() -> Key:
    slips = {
        "That uses the percentages as counts.": _two_by_two(35, 65, 55, 45),
        "The second column is those who disagreed, not the total.": _two_by_two(
            21, 60, 44, 80
        ),
    }
    hint = "Turn each percentage into a count, and use no correction."
    return Key(_two_by_two(21, 39, 44, 36), hint, slips, 0.02)


def exercise_15_2() -> Key:
    others = 310 + 980 + 415 + 122
    slips = {"Can there be 1.25 oaks? The full stop marks thousands.": others + 1.25}
    return Key(others + 1250, "Pass empty='zero', and add up the table.", slips, 0.5)


def exercise_15_3() -> Key:
    slips = {
        "Is each shopper in exactly one cell?": "a",
        "Shuffling cures small counts, not people counted several times.": "b",
        "Brands have no order.": "d",
    }
    return Key("c", "Answer a, b, c or d.", slips)


def exercise_16_1() -> Key:
    slips = {"Which values would be printed as 3.8?": "a"}
    return Key("b", "Answer a or b.", slips)


def exercise_16_2() -> Key:
    slips = {
        "Yates' correction is for 2 by 2 tables, and lowers the statistic.": "a",
        "Totals leave the statistic as it was.": "c",
        "Ask ct.audit; percentages give another value.": "d",
    }
    return Key("b", "Answer a, b, c or d.", slips)


def exercise_16_3() -> Key:
    statistic = chi_square(datasets.relationships()).statistic
    slips = {
        "That is the right p-value. Add the totals first.": chi2_sf(statistic, 8),
        "Add a row of totals as well as a column.": chi2_sf(statistic, 10),
        "Add a column of totals as well as a row.": chi2_sf(statistic, 12),
    }
    return Key(chi2_sf(statistic, 15), "The table becomes 4 by 6.", slips, 0.001)
