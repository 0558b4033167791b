"""The published counts that the book uses, each with its credit."""

from importlib.resources import files

import pandas as pd

from ctlearn.responses import MultiResponse

__all__ = [
    "abortion",
    "asbestos",
    "author",
    "dayton",
    "hair_eye",
    "mental_health",
    "relationships",
    "schools",
    "science_attitudes",
    "smoke",
    "titanic",
    "veterinary",
]


def _read(name: str) -> pd.DataFrame:
    with files(__name__).joinpath(f"{name}.csv").open(encoding="utf-8") as file:
        return pd.read_csv(file, keep_default_na=False)  # "None" is a grade


def _table(name: str, rows: str, columns: str) -> pd.DataFrame:
    frame = _read(name)
    return frame.set_index(frame.columns[0]).rename_axis(index=rows, columns=columns)


def abortion() -> pd.DataFrame:
    """Answers of 500 men to a question on abortion, by religion.

    A hypothetical survey from Marascuilo and Levin (1983), as printed in Table 1
    of Zwick and Cramer.

    Returns
    -------
    DataFrame
        3 responses × 4 religions.

    Examples
    --------
    >>> ct.datasets.abortion().shape
    (3, 4)
    """
    return _table("abortion", "Response", "Religion")


def relationships() -> pd.DataFrame:
    """Relationship status of 139 young women, by age.

    As printed in the ISU Statistics 407 slides on correspondence analysis, which
    number the age groups 1 to 5.

    Returns
    -------
    DataFrame
        3 statuses × 5 age groups.

    Examples
    --------
    >>> ct.datasets.relationships().shape
    (3, 5)
    """
    return _table("relationships", "Relationship", "Age")


def hair_eye() -> pd.DataFrame:
    """Hair and eye colour of 592 people.

    R's ``HairEyeColor`` summed over sex, as printed in STAT 441, lecture 26.

    Returns
    -------
    DataFrame
        4 hair colours × 4 eye colours.

    Examples
    --------
    >>> ct.datasets.hair_eye().shape
    (4, 4)
    """
    return _table("hair_eye", "Hair", "Eye")


def mental_health() -> pd.DataFrame:
    """Mental health of 1,660 people in Manhattan, by parents' socio-economic status.

    Srole et al. (1978), in Agresti (2002), *Categorical Data Analysis*.

    Returns
    -------
    DataFrame
        6 statuses (A is the highest) × 4 grades. Both are ordered.

    Examples
    --------
    >>> ct.datasets.mental_health().shape
    (6, 4)
    """
    return _table("mental_health", "Parental status", "Mental health")


def asbestos() -> pd.DataFrame:
    """Grade of asbestosis of 1,117 workers, by years of exposure.

    Selikoff (1981), in Beh and Lombardo (2022).

    Returns
    -------
    DataFrame
        5 lengths of exposure × 4 grades. Both are ordered, and three cells are 0.

    Examples
    --------
    >>> ct.datasets.asbestos().shape
    (5, 4)
    """
    return _table("asbestos", "Years exposed", "Asbestosis")


def smoke() -> pd.DataFrame:
    """Smoking habits of 193 employees, by staff group.

    Artificial data from Greenacre (1984).

    Returns
    -------
    DataFrame
        5 staff groups (senior and junior managers, senior and junior employees,
        secretaries) × 4 habits.

    Examples
    --------
    >>> ct.datasets.smoke().shape
    (5, 4)
    """
    return _table("smoke", "Staff", "Smoking")


def author() -> pd.DataFrame:
    """Counts of the letters in 12 passages by six authors.

    Larsen and McGill (1973), through R's package ca.

    Returns
    -------
    DataFrame
        12 passages × 26 letters.

    Examples
    --------
    >>> ct.datasets.author().shape
    (12, 26)
    """
    return _table("author", "Book", "Letter")


def science_attitudes() -> pd.DataFrame:
    """Answers of 871 people to four statements on science.

    ISSP 1993, western Germany; ``wg93`` of R's package ca. In brief, A says that we
    trust science too much, B that it does more harm than good, C that changing
    nature makes things worse, and D that science will solve environmental problems.

    Returns
    -------
    DataFrame
        A row per combination of answers to A, B, C and D (1 = agree strongly,
        5 = disagree strongly), with its ``count``.

    Examples
    --------
    >>> print(ct.datasets.science_attitudes()["count"].sum())
    871
    """
    return _read("science_attitudes").sort_values(list("ABCD"), ignore_index=True)


def titanic() -> pd.DataFrame:
    """Class, sex, age and survival of the 2,201 people aboard the Titanic.

    ``Titanic`` of R's datasets.

    Returns
    -------
    DataFrame
        A row per combination, with its ``count``.

    Examples
    --------
    >>> print(ct.datasets.titanic()["count"].sum())
    2201
    """
    return _read("titanic")


def dayton() -> pd.DataFrame:
    """Use of cigarettes, alcohol and marijuana by 2,276 high-school seniors in 1992.

    Agresti (2002), *Categorical Data Analysis*, Table 9.1.

    Returns
    -------
    DataFrame
        A row per combination of the three answers, sex and race, with its ``count``.

    Examples
    --------
    >>> print(ct.datasets.dayton()["count"].sum())
    2276
    """
    return _read("dayton")


def schools() -> pd.DataFrame:
    """A cluster sample of 183 Californian schools in 15 districts.

    California's Academic Performance Index; ``apiclus1`` of R's package survey.

    Returns
    -------
    DataFrame
        A row per school: type (``stype``), district (``dnum``), weight (``pw``),
        whether it met the school-wide and the comparable-improvement targets
        (``sch.wide``, ``comp.imp``), and whether it is year-round (``yr.rnd``).

    Examples
    --------
    >>> ct.datasets.schools().shape
    (183, 6)
    """
    return _read("schools")


def veterinary() -> MultiResponse:
    """Sources of veterinary information of 262 Kansas farmers, by education.

    Loughin and Scherer (1998), Biometrics 54; totals tallied from the survey as
    distributed with Koziol and Bilder's R package MRCV. These are two summary
    tables: the ticks by education, and the answer patterns of all farmers together.

    Returns
    -------
    MultiResponse

    Examples
    --------
    >>> ct.datasets.veterinary().sizes.tolist()
    [88, 16, 31, 113, 14]
    """
    counts = _table("veterinary_counts", "Education", "Source")
    sizes = counts.pop("farmers")
    return MultiResponse.from_counts(counts, sizes, _read("veterinary_patterns"))
