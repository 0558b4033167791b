"""What the subcommands share."""

import os
import subprocess
import sys

import pytest


@pytest.mark.skipif(sys.platform == "win32", reason="pipes close differently there")
@pytest.mark.parametrize("arguments", [["verify"], ["analyze", "table.csv"]])
def test_a_closed_pipe_ends_a_command_quietly(arguments, tmp_path):
    (tmp_path / "table.csv").write_text(",yes,no\nyoung,10,20\nold,30,15\n")
    read, write = os.pipe()
    os.close(read)
    with os.fdopen(write, "wb") as pipe:
        done = subprocess.run(
            [sys.executable, "-m", "ctlearn", *arguments],
            stdout=pipe,
            stderr=subprocess.PIPE,
            cwd=tmp_path,
            check=False,
        )
    assert (done.returncode, done.stderr) == (141, b"")
