"""Nettleton: the veterinary survey."""

import numpy as np
import pandas as pd

from ctlearn import datasets
from ctlearn.independence import chi_square
from ctlearn.published.entries import Entry, Sheet
from ctlearn.responses import MultiResponse, marginal_test
from ctlearn.responses.analysis import Analysis

SOURCE = "Nettleton"


def entries() -> list[Entry]:
    """Recompute everything that the paper prints."""
    data, sheet = datasets.veterinary(), Sheet(SOURCE)
    sheet.where = "Section 1"
    sheet.number("farmers", "262", data.sizes.sum())
    sheet.number("responses", "453", data.counts.to_numpy().sum())
    sheet.number("I, the levels of education", "5", data.counts.shape[0])
    sheet.number("J, the sources", "5", data.counts.shape[1])

    sheet.where = "Section 2"
    bootstrap = marginal_test(data, "loughin-scherer", n_resamples=19_999, rng=1998)
    error = np.sqrt(0.047 * 0.953 * (1 / 5000 + 1 / 19_999))
    note = (
        f"A simulation, so it is held to within {3 * error:.3f}: three standard errors "
        "of the difference between their 5,000 resamples and our 19,999."
    )
    sheet.number("bootstrap p-value", "0.047", bootstrap.pvalue, note, within=3 * error)
    _invariance(sheet, data)
    _sum_test(sheet, data)
    _null_law(sheet, data)
    _design(sheet)
    return sheet.entries


def _invariance(sheet: Sheet, data: MultiResponse) -> None:
    ticks, blanks = (marginal_test(d, "umesh") for d in (data, data.flipped()))
    eta = 1 - data.counts.sum() / data.sizes.sum()
    items = ticks.items["statistic"]
    sheet.where = "Eq. 2–3"
    sheet.identity("equation 2", "X²_M = Σ ηⱼ X²ⱼ", ticks.statistic, eta @ items)
    both = ticks.statistic + blanks.statistic
    sheet.identity("equation 3", "X²_M0 + X²_M1 = Σ X²ⱼ", both, items.sum())
    expected = np.outer(data.sizes, 1 - eta)
    squares = (data.counts - expected) ** 2
    of_ticks, of_blanks = (
        (squares / expected).sum(),
        (squares / np.outer(data.sizes, eta)).sum(),
    )
    sheet.slip(
        "the derivation of equation 2",
        "a sum over ℓ from 1 to 2",
        as_printed=eta @ of_ticks,
        corrected=eta @ (of_blanks + of_ticks),
        target=ticks.statistic,
        note="Should be from 0 to 1, the values that ℓ takes. Shown is X²_M.",
    )
    unticked = data.flipped().counts.iloc[:, 0]
    sheet.slip(
        "the invariance argument",
        "1 − Yⱼ is unassociated with 1 − Yⱼ",
        as_printed=chi_square(
            np.diag([unticked.sum(), (data.sizes - unticked).sum()])
        ).statistic,
        corrected=_pearson(unticked, data.sizes),
        target=items.iloc[0],
        note="Should be 'with X'. The claim is that recoding leaves the first item's "
        "statistic as it was.",
    )


def _sum_test(sheet: Sheet, data: MultiResponse) -> None:
    result = marginal_test(data, "rao-scott-1")
    sheet.where = "Sum test"
    printed, items = "5.96 7.89 4.62 1.42 10.95", result.items
    sheet.matrix("item statistics", printed, items["statistic"], [""], items.index)
    sheet.number("X²_SUM", "30.84", result.statistic)
    sheet.number("degrees of freedom of an item", "4", items["df"].iloc[0])
    sheet.number("degrees of freedom of the sum", "20", result.df or 0)
    sheet.number("p-value", "0.06", result.pvalue)


def _null_law(sheet: Sheet, data: MultiResponse) -> None:
    result = marginal_test(data)
    sizes, rates = data.sizes.to_numpy()[:, None], data.rates.to_numpy()
    tau = data.counts.sum().to_numpy() / sizes.sum()

    def quadratic_form(eta: np.ndarray) -> float:
        return (sizes * ((1 - rates - eta) ** 2 / eta + (rates - tau) ** 2 / tau)).sum()

    sheet.where = "Section 4"
    sheet.slip(
        "the share of blanks",
        "ηⱼ = (nᵢ − mᵢⱼ)/nᵢ",
        as_printed=quadratic_form(1 - rates),
        corrected=quadratic_form(1 - tau),
        target=result.sum_statistic,
        note="That is ηᵢⱼ; ηⱼ is 1 − m₊ⱼ/n. The form γ′Γ⁻¹γ should equal X²_SUM.",
    )
    weights = np.asarray(result.weights)
    sheet.number("rank of Σ, (I − 1)J", "20", (weights > 0).sum())
    sheet.number("first-order correction factor", "1", weights.mean(), within=1e-10)


def _design(sheet: Sheet) -> None:
    schools = datasets.schools()  # its weights are all equal
    group, items = schools["stype"], schools[["sch.wide", "comp.imp"]] == "Yes"
    tau, rates, n = items.mean(), items.groupby(group).transform("mean"), len(items)
    total = 0.0
    for name, size in group.value_counts().items():
        pulls = (items - rates).mul(group == name, axis=0) / size - (items - tau) / n
        districts = pulls.groupby(schools["dnum"]).sum() * np.sqrt(size)
        variances = len(districts) * districts.var()  # the same for ticks and blanks
        total += (variances / (1 - tau) + variances / tau).sum()
    data = MultiResponse.from_indicators(group, items, clusters=schools["dnum"])
    result = Analysis(data).run("rao-scott-1", 1, None)
    sheet.where = "Section 5"
    sheet.identity(
        "first-order factor with a design",
        "Σ (uᵢⱼ/ηⱼ + vᵢⱼ/τⱼ) / ((I − 1)J)",
        total / (result.df or 1),
        result.sum_statistic / result.statistic,
        "On the two targets of the schools sample.",
    )


def _pearson(ticks: pd.Series, sizes: pd.Series) -> float:
    one_item = MultiResponse.from_counts(ticks.to_frame(), sizes)
    return marginal_test(one_item, "bonferroni").statistic
