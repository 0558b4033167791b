"""The Sphinx extension that `_config.yml` loads, so any way of building gets it."""

import hashlib
import os
import shutil
from importlib.metadata import version
from pathlib import Path
from typing import Any

from ctlearn.site.execute import fill_cache

_PACKAGE = Path(__file__).resolve().parents[1]


def setup(app: Any) -> dict[str, bool]:
    """Switch explorers to their static form, and tie the cache to the library."""
    # Kernels inherit these. They run side by side, so each keeps to one thread.
    os.environ["CTLEARN_STATIC"] = "1"
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    app.add_config_value("ctlearn_fingerprint", fingerprint(), "env")
    app.connect("config-inited", _configure)
    app.connect("env-before-read-docs", _run_chapters)
    app.connect("html-page-context", _drop_thebe, priority=900)
    app.add_css_file("book.css")
    return {"parallel_read_safe": True, "parallel_write_safe": True}


def fingerprint(package: Path = _PACKAGE) -> str:
    """Hash everything outside a notebook that its outputs depend on."""
    digest = hashlib.sha256()
    for name in ("numpy", "scipy", "pandas", "matplotlib"):
        digest.update(version(name).encode())
    for path in sorted(package.rglob("*")):
        if path.suffix in (".py", ".csv", ".js"):
            digest.update(path.relative_to(package).as_posix().encode())
            digest.update(path.read_bytes())
    return digest.hexdigest()[:16]


def _configure(app: Any, config: Any) -> None:
    # The cache knows only a notebook's own code, so each version of the library
    # gets a cache of its own. The changed value also makes Sphinx reread the pages.
    caches = Path(app.outdir).parent / ".ctlearn_cache"
    current = caches / fingerprint()
    for old in caches.glob("*"):
        if old != current:
            shutil.rmtree(old)
    current.mkdir(parents=True, exist_ok=True)
    config.nb_execution_cache_path = str(current)
    config.html_static_path.append(str(_PACKAGE / "site" / "static"))


def _run_chapters(app: Any, env: Any, docnames: list[str]) -> None:
    paths = [Path(env.doc2path(name)) for name in sorted(docnames)]
    notebooks = [path for path in paths if path.suffix == ".ipynb"]
    fill_cache(notebooks, Path(app.config.nb_execution_cache_path))


def _drop_thebe(app: Any, page: str, template: str, context: Any, tree: Any) -> None:
    # Jupyter Book always adds Thebe's scripts, which throw an error when it is off.
    for kind in ("script_files", "css_files"):
        context[kind] = [
            asset
            for asset in context.get(kind, [])
            if "thebe" not in f"{asset.filename} {asset.attributes}".lower()
        ]
