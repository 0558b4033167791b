import re

import pypdf
import pytest

from ctlearn.site.chromium import NOT_FOUND, find_chromium
from ctlearn.site.pdf import print_book
from tests.support import ROOT

pytestmark = pytest.mark.browser


def test_the_pdf_has_contents_solutions_explorers_and_no_raw_mathematics(
    site, unavailable
):
    if find_chromium() is None:
        unavailable(NOT_FOUND)
    pages = [
        " ".join(p.extract_text().split())
        for p in pypdf.PdfReader(print_book(ROOT)).pages
    ]
    listed = re.findall(r"(\d+\. \D+?) ?(\d+) ", pages[0])
    assert len(listed) == 16
    for title, number in listed:
        assert pages[int(number) - 1].startswith(title)
    text, sources = (
        " ".join(pages),
        "".join(p.read_text() for p in (ROOT / "book").glob("*.ipynb")),
    )
    assert text.count("Explorer, shown at") == sources.count("ct.Explorer(")
    assert len(re.findall(r"\) Right\.", text)) == sources.count("<summary>Solution")
    assert not re.search(r"\\(mathbf|frac|sum)", text)
