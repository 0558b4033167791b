"""Opening a file: its size, its kind and its encoding."""

import codecs
import datetime
import io
import unicodedata
import warnings
import zipfile
from pathlib import Path
from typing import Any

from ctlearn.tables.errors import TableError, listing, warn
from ctlearn.tables.limits import MAX_FILE_BYTES, MAX_SHEET_CELLS, check_file_size
from ctlearn.tables.readers.grid import Grid, Line, Native, make_grid, tidy
from ctlearn.tables.readers.text import split_text

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",  # before UTF-16, whose mark begins this one
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
# The likeliest first: a short table gives a detector little to go on.
_CODE_PAGES = ["cp1252", "mac_roman", "cp850", "cp1250", "cp1251", "cp1253"]
_CODE_PAGES += ["cp932", "gb18030", "cp949", "big5"]
_OTHER_KINDS = {
    b"\xd0\xcf\x11\xe0": "an old .xls workbook, or one with a password",
    b"%PDF": "a PDF (copy the table out and use parse_table)",
    b"\x1f\x8b": "compressed",
    b"PAR1": "a Parquet file (open it with Polars or DuckDB and use crosstab)",
    b"$FL2": "an SPSS file",
}


def read_grid(
    source: Any,
    sheet: str | int | None,
    encoding: str | None,
    delimiter: str | None,
    *,
    records: bool,
) -> Grid:
    """Read any supported file, judging its kind by its content and not its name."""
    content = _content(source)
    if isinstance(content, bytes) and content.startswith(b"PK\x03\x04"):
        return _workbook(content, sheet)
    if sheet is not None:
        raise TableError("This file is text, so it has no sheets. Leave out sheet=.")
    text = content if isinstance(content, str) else _decode(content, encoding)
    return split_text(text, delimiter, records=records)


def _content(source: Any) -> bytes | str:
    try:
        if hasattr(source, "read"):
            content = source.read(MAX_FILE_BYTES + 1)
        else:
            if isinstance(source, str) and "\n" in source:
                raise TableError("That is text, not a file's name. Use parse_table.")
            path = Path(source).expanduser()
            check_file_size(path.stat().st_size)
            with path.open("rb") as file:
                content = file.read(MAX_FILE_BYTES + 1)
    except UnicodeError as error:
        raise TableError(
            f"Open the file in binary mode, or pass its path ({error})."
        ) from error
    except (OSError, TypeError) as error:
        reason = getattr(error, "strerror", None) or "not a path or an open file"
        raise TableError(
            f"Cannot read {str(source)[:200]!r}: {reason}. Check the path."
        ) from error
    check_file_size(len(content))
    return content


def _decode(content: bytes, encoding: str | None) -> str:
    for start, kind in _OTHER_KINDS.items():
        if content.startswith(start):
            raise TableError(f"This file is {kind}. Save it as .xlsx or .csv.")
    encoding = encoding or next(
        (e for m, e in _MARKS.items() if content.startswith(m)), None
    )
    if encoding is None and content[:400].count(0) > len(content[:400]) / 8:
        even, odd = content[:400:2].count(0), content[1:400:2].count(0)
        encoding = "utf-16-le" if odd > even else "utf-16-be"
    try:
        return content.decode(encoding or "utf-8")
    except (LookupError, UnicodeError) as error:
        if encoding is not None:
            raise TableError(
                f"The file cannot be read as {encoding} ({error}). Pass another "
                "encoding=, or save it as UTF-8."
            ) from error
        line = content.count(b"\n", 0, getattr(error, "start", 0)) + 1
    salvaged = content.decode("utf-8", "replace")
    bad = salvaged.count("\ufffd")
    if len(salvaged) - len(salvaged.encode("ascii", "ignore")) > 3 * bad:
        raise TableError(
            f"The file is UTF-8, but line {line} has a byte that is not. Retype that "
            "line, or pass encoding=."
        )
    return _guess_code_page(content)


def _guess_code_page(content: bytes) -> str:
    from charset_normalizer import from_bytes

    # Only the words with odd bytes carry evidence; the digits would drown them.
    words = content.translate(bytes.maketrans(b',;\t"', b"    ")).split()
    sample = b" ".join(list(dict.fromkeys(w for w in words if not w.isascii()))[:500])
    readings: list[tuple[float, int, str, str]] = []
    for name in _CODE_PAGES:
        try:
            text = content.decode(name)
        except UnicodeError:
            continue
        match = from_bytes(sample, cp_isolation=[name], threshold=1).best()
        doubt = round(match.chaos, 1) if match else 1
        doubt += sum(map(_looks_garbled, sample.decode(name, "replace").split()))
        readings.append((doubt, len(readings), name, text))
    *_, name, text = min(readings)  # mac_roman accepts any bytes, so there is one
    example = sample.split()[0].decode(name, "replace")[:30]
    warn(
        f"The file is not UTF-8, and was read as {name}. If {example!r} looks wrong, "
        "pass encoding=."
    )
    return text


def _looks_garbled(word: str) -> bool:
    """Catch what the detector lets through in a single word: "ZÅrich", "Ìîñêâà"."""
    letters = [c for c in word if c.isalpha()]
    scripts = {unicodedata.name(c, "").split(" ")[0] for c in letters}
    if word.lower() == word.upper():  # a script without case, or no letters at all
        return not letters and len(word) > 2
    all_accented = scripts == {"LATIN"} and len(letters) > 2 and min(letters) > "z"
    usual_case = word.islower() or word.istitle() or word.isupper()
    return len(scripts) > 1 or all_accented or not usual_case


def _workbook(content: bytes, sheet: str | int | None) -> Grid:
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            check_file_size(sum(item.file_size for item in archive.infolist()) // 5)
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions
            book = openpyxl.load_workbook(
                io.BytesIO(content), read_only=True, data_only=True
            )
            return make_grid(_sheet_lines(_choose_sheet(book.worksheets, sheet)), None)
    except TableError:
        raise
    except Exception as error:  # a damaged archive can raise nearly anything
        raise TableError(
            f"This is not a readable .xlsx workbook ({type(error).__name__}). Save it "
            "again as .xlsx or .csv."
        ) from error


def _choose_sheet(sheets: list[Any], wanted: str | int | None) -> Any:
    for sheet in sheets:
        sheet.reset_dimensions()  # some programs write the wrong ones
    names = [sheet.title for sheet in sheets]
    if wanted is None:
        used = [s for s in sheets if any(set(row) - {None} for row in s.values)]
        if len(used) > 1:
            raise TableError(
                f"The workbook has the sheets {listing(s.title for s in used)}. "
                "Choose one with sheet=."
            )
        return (used or sheets)[0]
    if wanted in names:
        return sheets[names.index(wanted)]
    if str(wanted).isdecimal() and int(wanted) < len(sheets):
        return sheets[int(wanted)]
    raise TableError(f"There is no sheet {wanted!r}. Choose from {listing(names, 20)}.")


def _sheet_lines(sheet: Any) -> list[Line]:
    lines, cells = [], 0
    for number, row in enumerate(sheet.iter_rows(), 1):
        if (cells := cells + len(row)) > MAX_SHEET_CELLS:
            raise TableError(
                f"The sheet has more than {MAX_SHEET_CELLS:,} cells. Save the columns "
                "that you need as CSV."
            )
        lines.append(Line(number, [_cell_text(cell) for cell in row]))
    return lines


def _cell_text(cell: Any) -> str:
    value = cell.value
    if isinstance(value, int | float) and not isinstance(value, bool):
        if "%" in (cell.number_format or ""):
            return f"{100 * value:g}%"
        return Native(f"{value:.15g}")
    if isinstance(value, datetime.datetime):
        return value.isoformat(" ").removesuffix(" 00:00:00")
    return "" if value is None else " ".join(tidy(str(value)).split())
