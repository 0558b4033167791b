"""Optional parts of the installation."""

import os
import sysconfig
from importlib.util import find_spec


class MissingExtra(ImportError):
    """A feature needs packages that the plain installation leaves out."""


def require_extra(extra: str, *modules: str) -> None:
    """Name the extra to install, if any of its modules is missing."""
    for module in modules:
        if find_spec(module) is None:
            raise MissingExtra(
                f"This needs ctlearn's '{extra}' extra ({module} is missing). Repeat "
                f'your installation with it: pip install ".[{extra}]" in a clone, or '
                f"with [{extra}] after the wheel's file name."
            )


def expose_commands() -> None:
    """Let child processes find this environment's commands, activated or not."""
    folders = [sysconfig.get_path("scripts"), *os.get_exec_path()]
    os.environ["PATH"] = os.pathsep.join(folders)
