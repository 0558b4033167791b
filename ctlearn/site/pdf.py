"""Printing the built site as one PDF, through Chromium."""

import html
from pathlib import Path
from typing import Any

import pypdf
import yaml
from bs4 import BeautifulSoup

from ctlearn.site.chromium import chromium

_FOOTER = '<div style="font-size: 9px; margin: auto" class="pageNumber"></div>'
_FILL_PAGE_NUMBERS = """pages => document.querySelectorAll(".ct-contents a").forEach(
    link => { link.lastChild.textContent = pages[link.hash.slice(1)] ?? ""; })"""


def print_book(folder: Path) -> Path:
    """Join the built pages of the book in `folder`, print them, and return the file."""
    site, target = folder / "_build" / "html", folder / "_build" / "book.pdf"
    # Beside the other pages, so that their relative links to images still hold.
    joined = site / "book" / "_print.html"
    joined.write_text(_joined(folder, site), encoding="utf-8")
    try:
        with chromium() as browser:
            page = browser.new_page()
            page.goto(joined.as_uri(), timeout=300_000)
            page.evaluate("async () => { await MathJax.startup.promise; }")
            page.evaluate("async () => { await document.fonts.ready; }")
            _print(page, target)
            # Only the first printing can tell on which page each chapter starts.
            pdf = pypdf.PdfReader(target)
            starts = {
                name.lstrip("/"): (pdf.get_destination_page_number(place) or 0) + 1
                for name, place in pdf.named_destinations.items()
            }
            page.evaluate(_FILL_PAGE_NUMBERS, starts)
            _print(page, target)
    finally:
        joined.unlink()
    return target


def _print(page: Any, target: Path) -> None:
    page.pdf(
        path=target,
        format="A4",
        margin={"top": "20mm", "bottom": "20mm", "left": "20mm", "right": "20mm"},
        print_background=True,
        display_header_footer=True,
        header_template="<div></div>",
        footer_template=_FOOTER,
        outline=True,
        tagged=True,
    )


def _joined(folder: Path, site: Path) -> str:
    contents = yaml.safe_load((folder / "_toc.yml").read_text("utf-8"))
    parts = [("", [contents["root"]])]
    parts += [
        (p["caption"], [c["file"] for c in p["chapters"]])
        for p in contents.get("parts", [])
    ]
    assets: dict[str, None] = {}
    listing, articles = [], []
    for caption, files in parts:
        listing.append(f"<p><b>{html.escape(caption)}</b></p>")
        for file in files:
            page: Any = BeautifulSoup(
                (site / f"{file}.html").read_text("utf-8"), "html.parser"
            )
            for tag in page.head.select("link[rel=stylesheet], script"):
                if tag.name == "link" or "mathjax" in str(tag).lower():
                    assets[str(tag)] = None
            name, article = Path(file).name, page.select_one("article.bd-article")
            _for_print(article, name)
            title = html.escape(article.h1.get_text()) if caption else "Introduction"
            listing.append(f'<a href="#{name}"><span>{title}</span><span></span></a>')
            articles.append(str(article))
    title = yaml.safe_load((folder / "_config.yml").read_text("utf-8"))["title"]
    return (
        '<!DOCTYPE html><html lang="en" data-theme="light"><head><meta charset="utf-8">'
        f"<title>{html.escape(title)}</title>{''.join(assets)}"
        '<link rel="stylesheet" href="../_static/print.css"></head>'
        '<body><div class="bd-content ct-print"><p '
        f'class="ct-title">{html.escape(title)}</p><nav '
        f'class="ct-contents">{"".join(listing)}</nav>{"".join(articles)}</div></body></html>'
    )


def _for_print(article: Any, name: str) -> None:
    """Unfold solutions, freeze explorers, and point links inside the one document."""
    for tag in article.select("script, a.headerlink"):
        tag.decompose()
    for tag in article.select("details"):
        tag["open"] = ""
    for panel in article.select(".ct-controls"):
        settings = []
        for label in panel.select("label"):
            shown = label.select_one("output, option[selected]")
            switch = "on" if label.select_one("[checked]") else "off"
            settings.append(
                f"{label.span.get_text()}: {shown.get_text() if shown else switch}"
            )
        panel.string = f"Explorer, shown at {'; '.join(settings)}"
    for tag in article.select("[id]"):
        tag["id"] = f"{name}-{tag['id']}"
    article["id"] = name
    for link in article.select("a.internal[href]"):
        page, _, fragment = link["href"].partition("#")
        link["href"] = "#" + "-".join(filter(None, [Path(page).stem or name, fragment]))
