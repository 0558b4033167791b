import pytest

from ctlearn.site.chromium import NOT_FOUND, chromium, find_chromium
from tests.support import ROOT


@pytest.fixture(scope="module")
def browser(unavailable):
    if find_chromium() is None:
        unavailable(NOT_FOUND)
    with chromium() as running:
        yield running


@pytest.fixture(scope="module")
def site(unavailable):
    folder = ROOT / "_build/html"
    if not (folder / "index.html").exists():
        unavailable("The book is not built. Run: python3 run.py")
    return folder
