"""Running chapters: for the build's cache, and to store their text outputs."""

import os
import sys
import time
from concurrent.futures import ThreadPoolExecutor, as_completed
from pathlib import Path
from typing import Any

import nbformat
from jupyter_cache import get_cache
from jupyter_cache.base import CacheBundleIn
from nbclient import NotebookClient

_TEXT = ("text/plain", "text/html")


def execute(path: Path) -> Any:
    """Run a notebook in its own folder and return it. An error in a cell is raised."""
    notebook = nbformat.read(path, as_version=4)
    NotebookClient(
        notebook,
        timeout=900,
        shutdown_kernel="immediate",  # a graceful one can print a KeyboardInterrupt
        record_timing=False,
        store_widget_state=False,
        coalesce_streams=True,
        extra_arguments=["--log-level=ERROR"],
        resources={"metadata": {"path": str(path.parent)}},
    ).execute()
    return notebook


def fill_cache(paths: list[Path], folder: Path) -> None:
    """Run, side by side, the notebooks whose code the cache has not seen."""
    cache = get_cache(folder)
    new = []
    for path in paths:
        try:
            cache.match_cache_notebook(nbformat.read(path, as_version=4))
        except KeyError:
            new.append(path)

    def timed(path: Path) -> tuple[Any, float]:
        start = time.monotonic()
        return execute(path), time.monotonic() - start

    pool = ThreadPoolExecutor(min(os.cpu_count() or 1, 4))
    running = {pool.submit(timed, path): path for path in new}
    try:
        for done, future in enumerate(as_completed(running), 1):
            path = running[future]
            if error := future.exception():
                raise RuntimeError(f"{path.name} failed.\n{error}") from None
            notebook, seconds = future.result()
            bundle = CacheBundleIn(
                notebook, str(path), data={"execution_seconds": seconds}
            )
            cache.cache_notebook_bundle(bundle, check_validity=False, overwrite=True)
            progress = f"[{done}/{len(new)}] ran {path.name} in {seconds:.0f} s"
            print(progress, file=sys.stderr, flush=True)
    finally:
        pool.shutdown(cancel_futures=True)


def store_outputs(path: Path) -> None:
    """Re-run a chapter and save its text outputs, which nbval will hold it to."""
    notebook = execute(path)
    notebook.metadata = {
        "kernelspec": {
            "display_name": "Python 3",
            "language": "python",
            "name": "python3",
        },
        "language_info": {"name": "python", "pygments_lexer": "ipython3"},
    }
    for cell in notebook.cells:
        for output in cell.get("outputs", []):
            if "data" in output:
                output.data = {k: v for k, v in output.data.items() if k in _TEXT}
                output.metadata = {}
    nbformat.write(notebook, path)


if __name__ == "__main__":
    for name in sys.argv[1:]:
        store_outputs(Path(name))
        print(f"Stored the outputs of {name}")
