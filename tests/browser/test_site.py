"""Every built page, opened from disk in Chromium."""

import re

import pytest

from tests.support import ROOT

pytestmark = pytest.mark.browser
PAGES = sorted(
    p.stem for p in (ROOT / "book").iterdir() if p.suffix in (".ipynb", ".md")
)
DESKTOP, PHONE = {"width": 1280, "height": 900}, {"width": 375, "height": 720}

PROSE = """() => {
  const copy = document.querySelector("article.bd-article").cloneNode(true);
  const names = ".sig, .field-list li > p > strong:first-child";  // such as **controls
  copy.querySelectorAll(`pre, code, script, mjx-container, .cell_output, ${names}`)
    .forEach(element => element.remove());
  return copy.textContent;
}"""


@pytest.fixture
def visit(browser, site):
    """Open pages, and fail afterwards on any outside request or script error."""
    faults, context = [], browser.new_context(viewport=DESKTOP, offline=True)
    page = context.new_page()
    page.on("pageerror", lambda error: faults.append(str(error)))
    page.on("console", lambda m: m.type == "error" and faults.append(m.text))
    page.on("requestfailed", lambda request: faults.append(request.url))
    page.on(
        "request", lambda r: r.url[:5] in ("file:", "data:") or faults.append(r.url)
    )

    def go(name):
        page.goto((site / f"{name}.html").as_uri())
        page.evaluate("async () => { await window.MathJax?.startup?.promise; }")
        return page

    yield go
    context.close()
    assert faults == []


@pytest.mark.parametrize("name", PAGES)
def test_a_page_renders_and_every_control_works(visit, site, name):
    page = visit(f"book/{name}")
    assert not re.findall(
        r"\$|\\[a-z(\[]|```|:::|\{[a-z-]+\}|\*\*", page.evaluate(PROSE)
    )
    formulas = page.locator("article .math").count()
    assert page.locator("article .math mjx-container").count() == formulas
    assert page.locator("mjx-merror, mjx-mtext[style*='red']").count() == 0
    assert page.locator("article details[open]").count() == 0

    weight = (site / f"book/{name}.html").stat().st_size
    for image in page.locator("article img").all():
        assert image.evaluate("image => image.naturalWidth") > 0
        assert len(image.get_attribute("alt").split()) >= 5
        if not (source := image.get_attribute("src")).startswith("data:"):
            weight += (site / "book" / source).stat().st_size
    assert weight < 2_000_000

    for size in (DESKTOP, PHONE):
        page.set_viewport_size(size)
        assert page.evaluate("document.documentElement.scrollWidth") <= size["width"]
        for explorer in page.locator(".ct-explorer").all():
            for control in explorer.locator("input, select").all():
                assert_changes_figure(control, explorer.locator("img"))


def assert_changes_figure(control, image):
    """Move a control one step by keyboard, and back."""
    kind, last = control.evaluate(
        "c => [c.type, c.options ? c.selectedIndex == c.length - 1 : c.value == c.max]"
    )
    keys = ["Space"] * 2 if kind == "checkbox" else ["ArrowRight", "ArrowLeft"]
    if kind == "select-one":
        keys = ["ArrowDown", "ArrowUp"]
    there, back = keys[::-1] if last else keys
    before = image.get_attribute("src")
    control.press(there)
    assert image.get_attribute("src") != before, control.get_attribute("aria-label")
    control.press(back)
    assert image.get_attribute("src") == before


def test_the_phone_menu_opens(visit):
    page = visit("book/intro")
    page.set_viewport_size(PHONE)
    page.locator(".primary-toggle:visible").click()
    page.get_by_role("link", name="2. The chi-square test").click()
    page.wait_for_url("**/02-chi-square.html")
    assert "chi-square test" in page.locator("article h1").inner_text()
