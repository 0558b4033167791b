"""Print the table of docs/speed.md. Name some cases to run only those."""

import os
import platform
import sys
from importlib.metadata import version

from benchmarks import book, growth, library

cases = {case.__name__: case for case in library.CASES + book.CASES + growth.CASES}
if unknown := set(sys.argv[1:]) - set(cases):
    raise SystemExit(
        f"There is no case {unknown.pop()!r}. Choose from {', '.join(cases)}."
    )
packages = ", ".join(
    f"{name} {version(name)}" for name in ("numpy", "scipy", "pandas", "prince")
)
print(
    f"{os.cpu_count()} cores, {platform.machine()}, Python "
    f"{platform.python_version()}, {packages}\n"
)
print(
    "| Work | Beside | Ours | Theirs | Ratio | Target | Met "
    "|\n|---|---|---|---|---|---|---|"
)
for name in sys.argv[1:] or cases:
    for line in cases[name]():
        print(line.row(), flush=True)
