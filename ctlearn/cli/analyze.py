"""``ctlearn analyze``: from a file to an answer."""

import re
from argparse import Namespace
from pathlib import Path
from typing import Any

from ctlearn.independence import chi_square
from ctlearn.reading import read_responses
from ctlearn.tables import TableError, read_table

_FILE = {
    "sheet": "a workbook's sheet, by name or position from 0",
    "encoding": "such as cp1252",
    "delimiter": "one character; 'tab' for a tab",
    "decimal": "the decimal mark, . or ,",
    "count": "the column of counts, if a line stands for several people",
}
_TABLE = {
    "row": "with a line per respondent or cell: the variable for the rows",
    "column": "and the variable for the columns",
    "header": "yes or no: does the first line hold labels?",
    "row_labels": "yes or no: does the first column?",
    "empty": "'zero' to read empty cells as 0",
}
_QUESTION = {
    "group": "the column that puts respondents into groups",
    "question": "the question's column, or the start of its columns' headings",
    "options": "the options, needed if one contains the separator",
    "separator": "what joins the options",
    "blank": "'skipped' to leave out respondents with no ticks",
    "weights": "the column of sampling weights",
    "strata": "the column of strata",
    "clusters": "the column of clusters",
}
_SPECIAL: dict[str, Any] = {
    "options": {"nargs": "+"},
    "header": {"choices": ["yes", "no"]},
    "row_labels": {"choices": ["yes", "no"]},
}


def add_to(commands: Any) -> None:
    """Register the subcommand."""
    parser = commands.add_parser("analyze", help="analyse a table or a survey export")
    parser.add_argument("file", metavar="FILE", type=Path)
    parser.add_argument("--html", metavar="OUT", type=Path, help="write a report")
    parser.add_argument("--json", action="store_true", help="print the numbers as JSON")
    parser.add_argument(
        "--permutation", action="store_true", help="test by permutation"
    )
    parser.add_argument(
        "--seed", type=int, default=0, help="for resampling (default 0)"
    )
    groups = {
        "the file": _FILE,
        "a two-way table": _TABLE,
        "mark all that apply": _QUESTION,
    }
    for title, flags in groups.items():
        group = parser.add_argument_group(title)
        for name, text in flags.items():
            group.add_argument(_flag(name), help=text, **_SPECIAL.get(name, {}))
    parser.set_defaults(run=run)


def run(options: Namespace) -> int:
    """Read, analyse and print."""
    from ctlearn.report import collected_warnings

    if options.html and options.html.resolve() == options.file.resolve():
        raise TableError("--html names the file being read. Choose another name.")
    try:
        with collected_warnings() as notes:
            report = _analyse(options)
    except TableError as error:
        raise TableError(_with_flags(str(error))) from error
    report.notes = [_with_flags(note) for note in notes]
    if options.html:
        options.html.write_text(report.page(options.file.name), encoding="utf-8")
    print(report.json() if options.json else report.text())
    return 0


def _analyse(options: Namespace) -> Any:
    from ctlearn.report import responses_report, table_report

    file, table, question = (
        {name: value for name in flags if (value := getattr(options, name)) is not None}
        for flags in (_FILE, _TABLE, _QUESTION)
    )
    if file.get("delimiter") in ("tab", r"\t"):
        file["delimiter"] = "\t"
    if options.seed < 0:
        raise TableError("--seed must be 0 or more.")
    if question:
        if table or options.permutation or not {"group", "question"} <= set(question):
            raise TableError(
                "A mark-all-that-apply question needs --group and --question, and none "
                "of the flags for a two-way table."
            )
        return responses_report(
            read_responses(options.file, **file, **question), options.seed
        )
    table |= {
        name: table[name] == "yes" for name in ("header", "row_labels") if name in table
    }
    counts = read_table(options.file, **file, **table)
    test = (
        chi_square(counts, method="permutation", rng=options.seed)
        if options.permutation
        else None
    )
    return table_report(counts, test=test)


def _flag(name: str) -> str:
    return "--" + name.replace("_", "-")


def _with_flags(message: str) -> str:
    """Reword the library's advice, such as "pass header=True", for the command line."""
    message = message.replace("chi_square(method='permutation')", "--permutation")
    values = {"True": " yes", "False": " no", "'": " '", None: ""}
    names = "|".join([*_FILE, *_TABLE, *_QUESTION])
    pattern = rf"(?<= )({names})=(True|False|')?"
    return re.sub(pattern, lambda match: _flag(match[1]) + values[match[2]], message)
