"""Giving a reader a copy of the book without touching their work."""

import shutil
from pathlib import Path


def book_source() -> Path:
    """Find the book: inside an installed wheel, or around the package in a clone."""
    package = Path(__file__).resolve().parents[1]
    return package / "_book" if (package / "_book").is_dir() else package.parent


def copy_book(folder: Path) -> list[str]:
    """Copy whatever `folder` lacks; return the names of files there that differ."""
    source = book_source()
    originals = [source / "_config.yml", source / "_toc.yml"]
    originals += sorted(path for path in (source / "book").rglob("*") if path.is_file())
    kept = []
    for original in originals:
        name = original.relative_to(source)
        if any(part.startswith(".") for part in name.parts):
            continue
        target = folder / name
        if not target.exists():
            target.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(original, target)
        elif target.read_bytes() != original.read_bytes():
            kept.append(name.as_posix())
    return kept
