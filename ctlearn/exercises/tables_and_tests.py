"""Keys for chapters 1 to 3."""

import numpy as np
from scipy import stats

from ctlearn import datasets
from ctlearn.exercises.key import Key
from ctlearn.independence import chi_square, expected_counts


def exercise_1_1() -> Key:
    slips = {
        "That is the share of Catholics who said No. Which total is asked for?": 64
        / 151,
        "That is a share of all 500 men. Divide by those who said No.": 64 / 500,
        "That is a percentage. Give it as a decimal.": round(6400 / 166, 1),
    }
    return Key(64 / 166, "Divide the cell by the total of the No row.", slips, 0.005)


def exercise_1_2() -> Key:
    N = datasets.hair_eye().to_numpy()
    ratios = N / expected_counts(N)
    slips = {
        "That cell has the largest count, but not the largest ratio.": ratios[1, 0],
        "That is a profile. Divide it by the average profile.": N[3, 1] / N[3].sum(),
    }
    return Key(ratios.max(), "Divide each share by the product of its masses.", slips)


def exercise_1_3() -> Key:
    slips = {"Independent rows differ by a constant factor, not a constant amount.": 14}
    return Key(18 * 8 / 12, "The two rows must have the same profile.", slips)


def exercise_1_4() -> Key:
    slips = {
        "Right about the overall rates. Now look at men and women separately.": "a",
        "Right about each sex. Now pool them, and compare rates, not counts.": "c",
    }
    return Key("b", "Answer a, b or c.", slips)


def exercise_2_1() -> Key:
    N = np.array([[30, 10], [20, 40]])
    E = expected_counts(N)
    slips = {
        "Divide by the expected counts, not the observed.": ((N - E) ** 2 / N).sum(),
        "That has Yates' correction.": ((abs(N - E) - 0.5) ** 2 / E).sum(),
        "The expected counts come from the margins; they are not all 25.": 20,
    }
    hint = "Each expected count is row total × column total / 100."
    return Key(((N - E) ** 2 / E).sum(), hint, slips, 0.05)


def exercise_2_2() -> Key:
    slips = {
        "That is the number of cells. How many are free, given the margins?": 20,
        "That allows for the grand total, but every margin is fixed too.": 19,
    }
    return Key(3 * 4, "Give the degrees of freedom, (I − 1)(J − 1).", slips)


def exercise_2_3() -> Key:
    phi2 = chi_square(datasets.abortion()).statistic / 500
    needed = stats.chi2.isf(0.05, [6, 1, 12]) / phi2
    slips = {
        "Nearly: n must be a whole number.": needed[0],
        "Just short. Round up.": np.floor(needed[0]),
        "3.84 is the critical value on 1 degree of freedom.": np.ceil(needed[1]),
        "The table has 12 cells, but not 12 degrees of freedom.": np.ceil(needed[2]),
    }
    hint = "X² is proportional to n. Where does it reach the critical value?"
    return Key(np.ceil(needed[0]), hint, slips, 0.1)


def exercise_2_4() -> Key:
    slips = {
        "B has the stronger evidence, but a hundred times the sample.": "b",
        "You can tell: turn each p-value back into X², then divide by n.": "c",
    }
    return Key("a", "Answer a, b or c.", slips)


def exercise_3_1() -> Key:
    e = 166 * 95 / 500
    z = (12 - e) / e**0.5
    slips = {
        "That is the difference. Divide it by √e.": 12 - e,
        "Mind the sign: observed less expected.": -z,
        "That is the cell's term in X², the residual's square.": z**2,
        "Divide by the square root of the expected count.": (12 - e) / e,
        "That is the adjusted residual.": z / ((1 - 166 / 500) * (1 - 95 / 500)) ** 0.5,
    }
    return Key(z, "Start from the expected count, 166 × 95 / 500.", slips, 0.015)


def exercise_3_2() -> Key:
    slips = {
        "That is the Pearson residual. Now divide by its standard deviation.": 1.5,
        "Divide by the square root of (1 − r)(1 − c).": 6,
    }
    return Key(3, "The four squared Pearson residuals are equal, and make 9.", slips)


def exercise_3_3() -> Key:
    test = chi_square(datasets.mental_health())
    adjusted, pearson = abs(test.adjusted_residuals.values), abs(test.residuals.values)
    cutoff = stats.norm.isf(0.05 / 24 / 2)
    slips = {
        "That uses 1.96. Share the 5% among all the cells.": (adjusted > 1.96).sum(),
        "Use the adjusted residuals, not Pearson's.": (pearson > cutoff).sum(),
    }
    return Key(
        (adjusted > cutoff).sum(), "Test each cell at 0.05/24, two-sided.", slips
    )


def exercise_3_4() -> Key:
    slips = {
        "An area is a share of the whole. Do the shares change?": "a",
        "One of the two depends only on the shares.": "c",
        "What happens to a residual if both its counts are multiplied by 4?": "d",
    }
    return Key("b", "Answer a, b, c or d.", slips)
