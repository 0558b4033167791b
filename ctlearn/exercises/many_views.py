"""Keys for chapters 4 and 5."""

import numpy as np

from ctlearn import datasets
from ctlearn.exercises.key import Key
from ctlearn.maps import ca


def exercise_4_1() -> Key:
    slips = {
        "Subtract the mean before squaring.": 25,
        "That is the variance. Multiply by n for the sum of squares.": 0.05 * 0.95,
        "The 475 men who score 0 are away from the mean too.": 25 * 0.95**2,
    }
    return Key(500 * 0.05 * 0.95, "The indicator's mean is 25/500.", slips, 0.051)


def exercise_4_2() -> Key:
    slips = {
        "That is Pillai's trace. Bring in the sample size.": 0.12,
        "Use every eigenvalue, not just the largest.": 200 * 0.09,
        "The eigenvalues are not squared again.": 200 * (0.09**2 + 0.03**2),
    }
    return Key(200 * (0.09 + 0.03), "X² is n times Pillai's trace.", slips)


def exercise_4_3() -> Key:
    a = ca(datasets.relationships()).rows.standard[1].to_numpy()
    slips = {
        "That is the score as it comes. Shift and stretch it.": a[1] - a[2],
        "The ends are swapped: No boyfriend is to be 0.": (a[1] - a[2]) / (a[0] - a[2]),
        "Halfway is the natural guess. What does ct.manova say?": 0.5,
    }
    hint = "Rescale the first column of ct.manova(...).scores."
    return Key((a[1] - a[0]) / (a[2] - a[0]), hint, slips)


def exercise_4_4() -> Key:
    slips = {
        "The eigenvalues add up to X²/n. Can that depend on the choice?": "b",
        "T holds the indicators' sums of squares. Are those the same?": "c",
    }
    return Key("a", "Answer a, b or c.", slips)


def exercise_5_1() -> Key:
    slips = {
        "That is the eigenvalue, the correlation's square.": 36 / 400,
        "The shorter side sets the number of axes, so there is one.": 0.15,
    }
    return Key((36 / 400) ** 0.5, "The squared correlations add up to X²/n.", slips)


def exercise_5_2() -> Key:
    average = np.average([-0.746, 1.405, -0.103], weights=[41, 8, 2])
    slips = {
        "That is their average score. The formula has a factor ρ too.": average,
        "Divide by ρ; don't multiply.": average * 0.2694,
    }
    hint = "Weight the three scores by 41, 8 and 2."
    return Key(average / 0.2694, hint, slips, 0.015)


def exercise_5_3() -> Key:
    table = datasets.mental_health()
    codes = np.indices(table.shape).reshape(2, -1)
    covariance = np.cov(codes, fweights=table.to_numpy().ravel())
    coded = covariance[0, 1] / np.sqrt(covariance[0, 0] * covariance[1, 1])
    best = ca(table).singular_values[1]
    slips = {
        "That is the canonical correlation. Subtract the other.": best,
        "That is the correlation of the codes. Subtract it from the best.": coded,
    }
    hint = "Standardise the codes with this table's masses, not the chapter's."
    return Key(best - coded, hint, slips, 0.0011)


def exercise_5_4() -> Key:
    slips = {
        "The first row is spread over two columns.": "a",
        "The trivial solution gives every row one score. Look at these scores.": "c",
    }
    return Key("b", "Answer a, b or c.", slips)
