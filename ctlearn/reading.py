"""Reading a mark-all-that-apply question from a survey tool's export."""

from collections.abc import Sequence

from ctlearn.responses import MultiResponse
from ctlearn.tables.errors import TableError, require_choice, warn
from ctlearn.tables.readers import Source
from ctlearn.tables.readers.files import read_grid
from ctlearn.tables.readers.long import (
    answered,
    columns_of,
    find_records,
    header_name,
    numbers_in,
)
from ctlearn.tables.readers.surveys import ticks_of


def read_responses(
    path: Source,
    *,
    group: str,
    question: str,
    options: Sequence[str] | None = None,
    separator: str | None = None,
    blank: str = "none",
    count: str | None = None,
    weights: str | None = None,
    strata: str | None = None,
    clusters: str | None = None,
    sheet: str | int | None = None,
    encoding: str | None = None,
    delimiter: str | None = None,
    decimal: str | None = None,
) -> MultiResponse:
    r"""Read a file with a line per respondent.

    The question may be one column of joined options, or a column per option with
    headings such as ``advice___1``, ``advice[SQ001]`` or ``advice/Radio``. The extra
    header lines of Qualtrics and SurveyMonkey are recognised.

    Parameters
    ----------
    path : path or open file
    group : str
        The column that puts respondents into groups.
    question : str
        The question's column, or the start of its columns' headings.
    options : sequence of str, optional
        The options, in order. Needed if one contains the separator.
    separator : str, optional
        What joins the options. By default a semicolon, bar or comma is detected.
    blank : {"none", "skipped"}
        Whether no ticks means "none of these" or is to be left out.
    count, weights, strata, clusters : str, optional
        Columns for `MultiResponse.from_indicators`.
    sheet, encoding, delimiter, decimal
        As in `read_table`.

    Returns
    -------
    MultiResponse

    Examples
    --------
    >>> import io
    >>> export = io.StringIO("Role,Advice\nOwner,Radio;Vet\nOwner,Vet\nTenant,Radio")
    >>> ct.read_responses(export, group="Role", question="Advice").counts
            Radio  Vet
    Role
    Owner       1    2
    Tenant      1    0
    """
    require_choice("decimal", decimal, [None, ".", ","])
    if separator in ("\n", "\r\n") and options is None:
        raise TableError(
            "For options on separate lines of a cell, list them in options=."
        )
    if isinstance(options, str):
        raise TableError(f"options must be a list, such as [{options!r}, ...].")
    roles = {
        "group": group,
        "count": count,
        "weights": weights,
        "strata": strata,
        "clusters": clusters,
    }
    given = {role: str(name) for role, name in roles.items() if name is not None}
    grid = read_grid(path, sheet, encoding, delimiter, records=True)
    heading, body = find_records(grid, list(given.values()))
    given = {role: header_name(heading, name) for role, name in given.items()}

    ticks = ticks_of(heading, body, str(question), options, separator)
    frame = columns_of(heading, body, list(given.values())).loc[ticks.index]
    frame = answered(frame, [given["group"]])
    ticks = ticks.loc[frame.index]
    columns = {
        role: numbers_in(frame[name], grid.delimiter, decimal)
        if role in ("count", "weights")
        else frame[name].where(frame[name] != "")
        for role, name in given.items()
    }
    data = MultiResponse.from_indicators(items=ticks, blank=blank, **columns)
    if data.n_blank:
        warn(
            f'Counted {data.n_blank:,} with no ticks as "none of these". If they '
            "skipped "
            "the question, pass blank='skipped'."
        )
    return data
