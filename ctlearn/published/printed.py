"""Numbers as a paper prints them, and what agreeing with one means."""

import re
from dataclasses import dataclass
from decimal import Decimal

from ctlearn.tables.errors import TableError

_FORM = re.compile(
    r"""(?: (?:[^\W\d]|χ)[\w²^' -]*? (?:\([^)]*\))? (?=[<>=≤≥]) )?  # "p", "χ²(6)"
        (?P<relation> <=|>=|[<>=≤≥] )?
        (?P<digits> [+-]? (?: \d+\.?\d* | \.\d+ ) )
        (?: (?: e | [x×*·]10\^? ) (?P<exponent> [+-]?\d{1,3} ) )?""",
    re.VERBOSE | re.IGNORECASE,
)
_TYPOGRAPHY = str.maketrans("−–⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "---0123456789")


@dataclass(frozen=True)
class Printed:
    """A printed number: its value, the size of its last digit, and "=", "<" or ">"."""

    value: float
    unit: float
    relation: str

    def agrees(self, x: float) -> bool:
        """Say whether x rounds to this number, or satisfies this bound."""
        if self.relation == "=":
            # The slack lets an exact half, such as 0.125, round either way.
            return bool(abs(x - self.value) <= self.unit * (0.5 + 1e-6))
        return bool(x <= self.value if self.relation == "<" else x >= self.value)

    def truncates(self, x: float) -> bool:
        """Say whether cutting off x's further digits gives this number."""
        return self.relation == "=" and 0 <= abs(x) - abs(self.value) < self.unit


def parse_printed(text: str) -> Printed:
    """Read "20.6", "< .001", "3.2e-4", "p = 0,03" or "3.2 × 10⁻⁴"."""
    if not isinstance(text, str):
        raise TableError(
            f"Give {text!r} as text, exactly as printed. The digits shown set the "
            "precision, and a number cannot tell 3.5 from 3.50."
        )
    plain = "".join(text.translate(_TYPOGRAPHY).split()).rstrip("*")
    plain = re.sub(r"(?<=\d)·(?!10\^?-)", ".", plain)  # a raised decimal point
    plain = re.sub(r"(?<![\d.×x*·])10\^?(?=-\d+$)", "1e", plain)  # a bare power of ten
    if re.search(r"(?<![\d,])[1-9]\d{0,2},\d{3}$", plain):
        raise TableError(
            f"The comma in {text!r} could mark thousands or decimals. Write the "
            "number with a decimal point and no thousands separator."
        )
    match = _FORM.fullmatch(plain.replace(",", "" if "." in plain else "."))
    if match is None:
        raise TableError(
            f"Cannot read {text!r} as a printed number. Forms that work: '20.6', "
            "'< .001', '3.2e-4'."
        )
    number = Decimal(f"{match['digits']}e{match['exponent'] or 0}")
    relation = {"≤": "<", "≥": ">"}.get(sign := (match["relation"] or "=")[0], sign)
    return Printed(float(number), float(f"1e{number.as_tuple().exponent}"), relation)
