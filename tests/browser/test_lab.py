"""The chapters in a real JupyterLab, started on loopback by ``ctlearn lab``."""

import json
import os
import secrets
import socket
import subprocess
import sys
import time
import urllib.request

import pytest
from playwright.sync_api import expect

from tests.support import ROOT

pytestmark = pytest.mark.browser
expect.set_options(timeout=90_000)


@pytest.fixture(scope="module")
def lab(browser, tmp_path_factory):
    home, token = tmp_path_factory.mktemp("lab"), secrets.token_hex()
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    settings = home / "settings/@jupyterlab/notebook-extension"
    settings.mkdir(parents=True)
    # Lab keeps cells off the page until they are scrolled to, unless told not to.
    (settings / "tracker.jupyterlab-settings").write_text(
        json.dumps({"windowingMode": "none"})
    )
    server = subprocess.Popen(
        [sys.executable, "-m", "ctlearn", "lab", home / "copy", "--no-browser"]
        + ["--ip=127.0.0.1", f"--port={port}", f"--IdentityProvider.token={token}"]
        + ["--LabApp.expose_app_in_browser=True", "--LabApp.news_url=None"]
        + ["--LabApp.extension_manager=readonly"]
        + ["--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate"],
        env=os.environ
        | {
            "JUPYTERLAB_SETTINGS_DIR": str(home / "settings"),
            "JUPYTERLAB_WORKSPACES_DIR": str(home / "workspaces"),
            "JUPYTER_RUNTIME_DIR": str(home / "runtime"),
        },
    )
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))

    def address(path):
        return f"http://127.0.0.1:{port}/{path}?token={token}"

    def run_all(name):
        page = browser.new_page(viewport={"width": 1280, "height": 1000})
        page.set_default_timeout(120_000)
        page.goto(address(f"lab/workspaces/{name}/tree/book/{name}.ipynb"))
        page.wait_for_function(
            "window.jupyterapp?.shell.currentWidget?.sessionContext"
            "?.session?.kernel?.status == 'idle'"
        )
        page.evaluate("jupyterapp.commands.execute('notebook:run-all-cells')")
        return page

    for _ in range(240):
        try:
            direct.open(address("api/status")).close()
            break
        except OSError:
            time.sleep(0.5)
    yield run_all
    direct.open(address("api/shutdown"), data=b"").close()
    server.wait(60)


def test_a_live_slider_changes_its_figure_and_solutions_stay_folded(lab):
    page = lab("02-chi-square")
    explorer = page.locator(".widget-vbox").first
    image = explorer.locator("img")
    expect(explorer.locator(".widget-readout")).to_have_text("1")
    before, source = image.screenshot(), image.get_attribute("src")
    explorer.locator(".noUi-handle").press("ArrowRight")
    expect(explorer.locator(".widget-readout")).to_have_text("1.5")
    expect(image).not_to_have_attribute("src", source)
    assert image.screenshot() != before

    expect(page.get_by_text("Exercise 2.4: put your answer")).to_be_attached()
    assert page.locator(".jp-Notebook details").count() == 4
    assert page.locator(".jp-Notebook details[open]").count() == 0
    assert (
        page.locator("[data-mime-type='application/vnd.jupyter.stderr']").count() == 0
    )


def test_the_workbench_reads_a_pasted_table_and_an_upload(lab):
    page = lab("15-your-own-data")
    box, output = page.locator(".ct-paste textarea"), page.locator(".ct-output")
    expect(output).to_contain_text("statistic = 138.2898")

    def paste(text):
        page.context.grant_permissions(["clipboard-read", "clipboard-write"])
        box.click()
        page.evaluate("text => navigator.clipboard.writeText(text)", text)
        box.press("ControlOrMeta+a")
        box.press("ControlOrMeta+v")

    paste("\t<b>\t$5–$10\té\na\t20\t5\t5\nb\t5\t15\t10\nc\t5\t10\t25")
    expect(output).to_contain_text("statistic = 34.8958")
    expect(output.locator("thead").first).to_have_text(
        "<b> $5–$10 é", use_inner_text=True
    )
    expect(output.locator("img")).to_have_count(2)

    paste(",x,y\na,1O,4\nb,4,10")
    expect(output).to_contain_text("'1O', which is not a count")
    expect(output.locator("img")).to_have_count(0)

    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name="Upload a file").click()
    chooser.value.set_files(ROOT / "tests/inputs/titled.xlsx")
    expect(output).to_contain_text("Genève")


def test_the_audit_form_follows_what_is_typed(lab):
    page = lab("16-check-a-paper")
    expect(page.locator(".ct-output")).to_contain_text("Does not follow")
    page.locator(".widget-text", has_text="pvalue").locator("input").fill(".008")
    expect(page.locator(".ct-output")).to_contain_text("Consistent with the table")
