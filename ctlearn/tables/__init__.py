"""Getting counts in: the gate, cross-tabulation and the file readers."""

from ctlearn.tables.errors import TableError, TableWarning
from ctlearn.tables.gate import as_table
from ctlearn.tables.readers import parse_table, read_table
from ctlearn.tables.records import crosstab

__all__ = [
    "TableError",
    "TableWarning",
    "as_table",
    "crosstab",
    "parse_table",
    "read_table",
]
