"""Keys for chapters 6 to 8."""

from ctlearn import datasets
from ctlearn.exercises.key import Key
from ctlearn.maps import ca, mca


def exercise_6_1() -> Key:
    slips = {
        "Square the singular values first.": 100 * 0.6 / 0.7,
        "That is the first axis alone.": 100 * 0.16 / 0.21,
        "Give it as a percentage.": 0.2 / 0.21,
    }
    hint = "Divide the first two inertias by the sum of all three."
    return Key(100 * 0.2 / 0.21, hint, slips, 0.3)


def exercise_6_2() -> Key:
    product = -1.104 * 1.198
    slips = {
        "That is the ratio. Multiply it by the expected count.": 1 + 0.457 * product,
        "Don't forget the 1, which stands for independence.": 39.2 * 0.457 * product,
        "Use the singular value, not its square.": 39.2 * (1 + 0.457**2 * product),
    }
    hint = "The count is the expected count times 1 + λab."
    return Key(39.2 * (1 + 0.457 * product), hint, slips, 0.2)


def exercise_6_3() -> Key:
    result = ca(datasets.author())
    axes = (result.explained.cumsum() < 0.8).sum() + 1
    values = result.singular_values
    slips = {
        "That many fall just short.": axes - 1,
        "Add up inertias, not singular values.": (
            values.cumsum() < 0.8 * values.sum()
        ).sum()
        + 1,
    }
    return Key(axes, "Look at explained.cumsum().", slips)


def exercise_6_4() -> Key:
    slips = {"A layer is a product of the two. What does reversing one do to it?": "a"}
    return Key("b", "Answer a or b.", slips)


def exercise_7_1() -> Key:
    slips = {
        "That is the inner product. Independence is a ratio of 1, not 0.": 0.4,
        "That is the distance, which means nothing here.": (1.1**2 + 1.2**2) ** 0.5,
        "Mind the minus sign on the second axis.": 1.8,
    }
    return Key(1 + 0.4 * 1.5 - 0.2, "Start from the inner product.", slips)


def exercise_7_2() -> Key:
    slips = {
        "Now divide by the inertia of the axis.": 0.02 * 1.5**2,
        "Square the coordinate.": 0.02 * 1.5 / 0.25,
        "0.25 is already the squared singular value.": 0.02 * 1.5**2 / 0.25**2,
        "Give it as a share, between 0 and 1.": 18,
    }
    hint = "An axis's inertia is the sum of mass × coordinate²."
    return Key(0.02 * 1.5**2 / 0.25, hint, slips, 0.005)


def exercise_7_3() -> Key:
    letter = ca(datasets.author()).columns.contributions[1].idxmax()
    slips = {"It is the most remote, but contribution counts mass too.": "z"}
    return Key(letter, "Look at columns.contributions[1].", slips)


def exercise_7_4() -> Key:
    slips = {
        "Nearness is not association. What is their inner product?": "a",
        "What about the 45% of the inertia that the map leaves out?": "b",
    }
    return Key("c", "Answer a, b or c.", slips)


def exercise_8_1() -> Key:
    slips = {
        "That is the canonical correlation. An inertia is its square.": 0.6,
        "0.8 is (1 + ρ)/2, not ρ.": 0.64,
    }
    return Key((2 * 0.8 - 1) ** 2, "Solve (1 + ρ)/2 = 0.8 first.", slips)


def exercise_8_2() -> Key:
    slips = {
        "The total is (L − q)/q, not L/q.": 20,
        "That is the total inertia. What share of it is 1?": 4,
        "Give it as a percentage.": 0.25,
    }
    return Key(100 / ((50 - 10) / 10), "Find the total inertia, (L − q)/q.", slips)


def exercise_8_3() -> Key:
    every = datasets.science_attitudes()
    records = every.drop(columns="D")
    adjusted, raw = (
        mca(records, count="count", inertia=k) for k in ("adjusted", "indicator")
    )
    slips = {
        "That is Benzécri's percentage.": 100
        * adjusted.inertias[1]
        / adjusted.inertias.sum(),
        "That is with D still in.": 100 * mca(every, count="count").explained[1],
        "That is the raw percentage.": 100 * raw.explained[1],
        "Give it as a percentage.": adjusted.explained[1],
    }
    hint = "Pass count='count', and look at explained[1]."
    return Key(100 * adjusted.explained[1], hint, slips, 0.5)


def exercise_8_4() -> Key:
    slips = {
        "In this chapter one map got 22%, 79% and 89%.": "a",
        "A percentage is a share of the association, not its size.": "b",
    }
    return Key("c", "Answer a, b or c.", slips)
