"""What the sources printed, beside what their data give."""

from ctlearn.published.auditing import Audit, audit
from ctlearn.published.comparison import Comparison
from ctlearn.published.entries import Entry
from ctlearn.published.ledgers import MismatchError, compare, ledger

__all__ = [
    "Audit",
    "Comparison",
    "Entry",
    "MismatchError",
    "audit",
    "compare",
    "ledger",
]
