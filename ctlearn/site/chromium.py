"""Finding and starting Chromium, for the PDF and for the browser tests."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

NOT_FOUND = (
    "No Chromium was found on PATH. Install Chromium or Chrome, or set "
    "CTLEARN_CHROMIUM to the program's path."
)


def find_chromium() -> str | None:
    """Return the path of the browser, if there is one."""
    names = [os.environ.get("CTLEARN_CHROMIUM"), "chromium", "chromium-browser"]
    names += ["google-chrome", "chrome"]
    return next(filter(None, map(shutil.which, filter(None, names))), None)


@contextmanager
def chromium() -> Iterator[Any]:
    """Run a headless browser that makes no connections of its own."""
    from playwright.sync_api import sync_playwright

    if (path := find_chromium()) is None:
        raise FileNotFoundError(NOT_FOUND)
    flags = ["--disable-gpu", "--disable-quic", "--disable-background-networking"]
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=flags)
        try:
            yield browser
        finally:
            browser.close()
