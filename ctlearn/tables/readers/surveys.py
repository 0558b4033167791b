"""The two layouts in which survey tools export a mark-all-that-apply question."""

import re
from collections import defaultdict
from collections.abc import Sequence
from itertools import product

import pandas as pd

from ctlearn.tables.errors import TableError, listing, quote, warn
from ctlearn.tables.limits import MAX_CATEGORIES, check_cells
from ctlearn.tables.readers.grid import Line, tidy
from ctlearn.tables.readers.long import column_at, header_name, warn_of_twins
from ctlearn.tables.records import BLANKS, TICKS

_TICKS = TICKS | {"x", "checked", "selected", "✓"}
_BLANKS = BLANKS | {"unchecked", "not selected"}
_NOT_ASKED = {"", "n/a", "na"}
# What follows the question's name in the heading of one of its options.
_SUFFIX = r"(?: ?\[(.+)\]| \(choice=(.+)\)|(?:___|_|/|\.| - |: )(.+))"
_MISSING = re.compile(r"[-.?]|-\d+|9[789]+")  # the usual codes for no answer
_FREE_TEXT = re.compile(r".*_TEXT|.*comment|DO(_.*)?")


def ticks_of(
    heading: Line,
    body: list[Line],
    question: str,
    options: Sequence[str] | None,
    separator: str | None,
) -> pd.DataFrame:
    """Return a column of booleans per option, indexed by line number."""
    names = heading.cells
    pattern = re.compile(re.escape(tidy(question).strip()) + _SUFFIX, re.IGNORECASE)
    found = [(j, m) for j, name in enumerate(names) if (m := pattern.fullmatch(name))]
    columns = [(j, next(filter(None, match.groups()))) for j, match in found]
    if text := [j for j, option in columns if _FREE_TEXT.fullmatch(option)]:
        warn(f"Left out {listing(names[j] for j in text)}, which is not an option.")
        columns = [(j, option) for j, option in columns if j not in text]
    if options is not None:
        options = [" ".join(tidy(str(option)).split()) for option in options]

    if len(columns) < 2 and (not columns or question in names):
        j = names.index(header_name(heading, question))
        end = next((k for k in range(j + 1, len(names)) if names[k]), len(names))
        below = body[0].padded(end)[j:] if body else []
        if sum(map(bool, below)) < 2:
            return _split_joined(column_at(body, j), options, separator)
        # SurveyMonkey names the options on a second line, under one heading.
        columns, body = (
            [(j + k, option) for k, option in enumerate(below) if option],
            body[1:],
        )
    if len({option for _, option in columns}) < len(columns):
        raise TableError(
            f"Two columns of {question!r} name the same option. Rename one."
        )
    cells = pd.DataFrame({str(option): column_at(body, j) for j, option in columns})
    if options is not None:
        if unknown := [option for option in options if option not in cells]:
            raise TableError(
                f"The question has no option {listing(unknown)}. "
                f"Choose from {listing(cells.columns, 20)}."
            )
        cells = cells[options]
    return _read_columns(cells)


def _read_columns(cells: pd.DataFrame) -> pd.DataFrame:
    words = cells.map(str.casefold)
    absent, ticks = words.isin(_NOT_ASKED), words.isin(_TICKS)
    explicit = words.isin(_BLANKS)
    written_out = explicit.loc[:, ~words.columns.str.casefold().isin(_BLANKS)].any(
        axis=None
    )
    for option in cells:
        # Some tools mark a tick with the option's own text, or its code.
        other = ~(absent | ticks | explicit)[option]
        own = words[option] == option.casefold()
        marks = cells.loc[~(absent | explicit)[option], option].unique()
        if own.any() and len(set(cells[option]) - {""}) == 1:
            ticks[option], explicit[option], absent[option] = own, False, ~own
        elif other.any() and (
            written_out or len(marks) > 1 or _MISSING.fullmatch(marks[0])
        ):
            line = other.idxmax()
            raise TableError(
                f"Line {line} holds {cells.at[line, option]!r} for the option "
                f"{option!r}. Use 1 and 0, Yes and No, or one mark and empty cells; or "
                "list the real options with options=."
            )
        else:
            ticks[option] |= other
    # Where a blank is written out as 0, an empty cell is not a blank but unknown.
    # Where a blank is empty, NA is unknown; and otherwise NA is the blank.
    unknown = absent & (
        explicit.any(axis=None) | ((cells != "") & (cells == "").any(axis=None))
    )
    skipped = unknown.all(axis=1)
    if (partly := unknown.any(axis=1) & ~skipped).any():
        line = partly.idxmax()
        raise TableError(
            f"Line {line} has no answer for the option "
            f"{quote(unknown.loc[line].idxmax())}, although other cells say No or 0. "
            "Fill it in, or remove the line."
        )
    if skipped.any():
        warn(
            f"Left out line {listing(cells.index[skipped])}, where the question was "
            "skipped."
        )
    return ticks[~skipped]


def _split_joined(
    cells: pd.Series, options: Sequence[str] | None, separator: str | None
) -> pd.DataFrame:
    codes, answers = pd.factorize(cells)
    separator = separator and (separator.strip() or " ")  # line breaks became spaces
    if options is not None:
        chosen = [_match(text, options, separator, cells) for text in answers]
    else:
        mark = separator or next(
            (s for s in ";|," if any(s in a for a in answers)), None
        )
        if mark is None:
            warn(
                "Nobody seems to have ticked two options. If something other than a "
                "comma, semicolon or bar separates them, pass separator= or options=."
            )
        chosen = [
            [x.strip() for x in a.split(mark or ";") if x.strip()] for a in answers
        ]
        if separator is None:
            _refuse_split_options(chosen, mark)
        options = list(dict.fromkeys(option for ticks in chosen for option in ticks))
        _check_found_options(options, separator)
    if len(options) > MAX_CATEGORIES // 2:
        raise TableError(f"Found {len(options):,} options. Is this column free text?")
    check_cells(len(cells), len(options))
    ticks = [[option in picked for option in options] for picked in map(set, chosen)]
    return (
        pd.DataFrame(ticks, columns=options, dtype=bool)
        .iloc[codes]
        .set_axis(cells.index)
    )


def _check_found_options(options: list[str], separator: str | None) -> None:
    if codes := [option for option in options if re.fullmatch(r"-\d+", option)]:
        raise TableError(
            f"{listing(codes)} looks like a code for no answer. Empty those cells, or "
            "include it in options= if it is a real option."
        )
    known = set(options)
    for option, mark in product(options if separator is None else [], ",|"):
        if mark in option and {x.strip() for x in option.split(mark)} <= known:
            raise TableError(
                f"{option!r} may be several options, although other answers are joined "
                "in another way. Pass separator= or options=."
            )
    warn_of_twins(options)


def _match(
    text: str, options: Sequence[str], separator: str | None, cells: pd.Series
) -> list[str]:
    """Take known options off the front of an answer, the longest first."""
    marks, rest, picked = " " + (separator or ",;|"), text, []
    while rest := rest.lstrip(marks):
        fits = [
            o
            for o in options
            if o and rest.startswith(o) and rest[len(o) : len(o) + 1] in marks
        ]
        if not fits:
            raise TableError(
                f"Line {(cells == text).idxmax()} has {rest[:40]!r}, which is not "
                "among the options. Add it to options=, or correct the line."
            )
        picked.append(max(fits, key=len))
        rest = rest[len(picked[-1]) :]
    return picked


def _refuse_split_options(chosen: list[list[str]], mark: str | None) -> None:
    """Notice a separator that also falls inside an option, as in "Books, papers"."""
    before, after = defaultdict(set), defaultdict(set)
    for ticks in chosen:
        for a, b in zip(["", *ticks], [*ticks, ""], strict=True):
            before[b].add(a)
            after[a].add(b)
    for b, (a, *others) in before.items():
        if a and b and not others and not b.isdecimal():
            continues = b[0].islower() and not a[0].islower()
            if (
                continues
                or a.count("(") > a.count(")")
                or (mark == "," and after[a] == {b})
            ):
                raise TableError(
                    f"{b!r} only ever follows {a!r}, so '{a}{mark} {b}' may be one "
                    f"option. List them with options=, or pass separator={mark!r} to "
                    "split there."
                )
