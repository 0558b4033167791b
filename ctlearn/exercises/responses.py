"""Keys for chapters 12 to 14."""

import math
import warnings

from ctlearn import datasets
from ctlearn.exercises.key import Key
from ctlearn.independence import chi2_sf
from ctlearn.responses import MultiResponse, marginal_test
from ctlearn.tables import TableWarning


def exercise_12_1() -> Key:
    slips = {
        "That shares out the group's ticks. Use its number of farmers.": 173
        * 131
        / 453,
        "The overall rate is out of 262 farmers, not 453 ticks.": 88 * 131 / 453,
    }
    return Key(88 * 131 / 262, "Multiply the group's size by the rate.", slips, 0.1)


def exercise_12_2() -> Key:
    slips = {
        "That is the swapped value. The weight is the share of blanks.": 9.8,
        "That is the plain sum. Weight each item.": 14,
    }
    return Key(0.1 * 10 + 0.8 * 4, "Give the value as asked, by equation 2.", slips)


def exercise_12_3() -> Key:
    data = MultiResponse.from_counts([[45, 20, 8], [36, 24, 10]], [50, 50])
    asked, swapped = (marginal_test(d, "decady-thomas") for d in (data, data.flipped()))
    slips = {
        "That is the value as asked. Use .flipped().": asked.pvalue,
        "That is the default test. Name the method.": marginal_test(data).pvalue,
    }
    return Key(swapped.pvalue, "Start from MultiResponse.from_counts.", slips, 0.001)


def exercise_12_4() -> Key:
    slips = {
        "It would run, but it does not compare rates, and its law is wrong.": "a",
        "Its expected counts need the group sizes.": "b",
    }
    return Key("c", "Answer a, b or c.", slips)


def exercise_13_1() -> Key:
    slips = {
        "Those are the first-order degrees of freedom.": 4,
        "Take each eigenvalue I − 1 times.": 2**2 / 2.5,
        "Take each eigenvalue I − 1 times, not I.": 6**2 / 7.5,
    }
    return Key(4**2 / 5, "The eigenvalues of R are 1 ± 0.5.", slips)


def exercise_13_2() -> Key:
    slips = {
        "That is what it should be. What does the first-order test say?": chi2_sf(
            3.6, 1
        ),
        "The sum counts the item twice.": math.exp(-1.8),
    }
    return Key(math.exp(-3.6), "The sum is 7.2, on 2 df.", slips, 0.001)


def exercise_13_3() -> Key:
    seniors = datasets.dayton().drop(columns="race")
    result = marginal_test(MultiResponse.from_indicators("sex", seniors, count="count"))
    slips = {"Those are first-order, or the counts were left out.": 3}
    return Key(result.df, "Use the three items, with count='count'.", slips)


def exercise_13_4() -> Key:
    slips = {
        "Overlapping items repeat the same evidence. Does that make it stronger?": "a",
        "The factor of 1 makes the mean right. What about the variance?": "b",
    }
    return Key("c", "Answer a, b or c.", slips)


def exercise_14_1() -> Key:
    slips = {
        "Divide by the eigenvalues' sum over the degrees of freedom.": 1.5,
        "The degrees of freedom are (I − 1)J, not (I − 1)(J − 1).": 18,
        "The degrees of freedom are (I − 1)J, not IJ.": 30,
    }
    return Key(45 / (30 / 15), "Find the design effect first.", slips)


def exercise_14_2() -> Key:
    slips = {
        "An item with k answers gives k − 1 for each comparison.": 28,
        "Multiply by I − 1.": 10,
        "That would be right for ticks. These items have more answers.": 8,
    }
    return Key(2 * (1 + 2 + 3 + 4), "Add the df of the four tables.", slips)


def exercise_14_3() -> Key:
    schools = datasets.schools()
    group, items = schools["stype"], schools[["sch.wide", "comp.imp"]]
    with warnings.catch_warnings(action="ignore", category=TableWarning):
        data = MultiResponse.from_indicators(group, items, clusters=schools["dnum"])
        right, first = marginal_test(data), marginal_test(data, "rao-scott-1")
        plain = marginal_test(MultiResponse.from_indicators(group, items))
    slips = {
        "That ignores the clusters.": plain.pvalue,
        "That is the first-order test.": first.pvalue,
    }
    return Key(right.pvalue, "Drop yr.rnd, and keep the design.", slips, 0.001)


def exercise_14_4() -> Key:
    slips = {
        "Think of the photocopies. What does one more classmate add?": "a",
        "The number of pupils is the same, but are they equally informative?": "c",
    }
    return Key("b", "Answer a, b or c.", slips)
