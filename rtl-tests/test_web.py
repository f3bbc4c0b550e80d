"""The web page in Chromium and in Firefox, opened from a disk."""

import os
import shutil
import zipfile
from urllib.parse import quote

import pytest
from harness import ROOT, RSGEN, rsgen, run
from playwright.sync_api import expect, sync_playwright

# The build for WebAssembly takes minutes.
pytestmark = pytest.mark.long

PATIENCE_MS = 60_000
UNFINISHED = ".part", ".crdownload"
QUIET = ["--disable-gpu", "--disable-quic", "--disable-component-update"]
MARKUP = "\"'><img src=x onerror=alert(1)></script>"


@pytest.fixture(scope="module")
def file():
    run(ROOT / "web/build")
    return ROOT / os.environ.get("CARGO_TARGET_DIR", "target") / "web/rsgen.html"


@pytest.fixture(scope="module")
def downloads(tmp_path_factory):
    """Both browsers save here. The folder is watched, since Firefox reports no download."""
    return tmp_path_factory.mktemp("downloads")


@pytest.fixture(scope="module", params=["chromium", "firefox-esr"])
def browser(request, downloads):
    program = shutil.which(request.param)
    assert program, f"{request.param} is not on PATH"
    settings = {"executable_path": program, "downloads_path": downloads}
    with sync_playwright() as playwright:
        if request.param == "chromium":
            yield playwright.chromium.launch(args=QUIET, **settings)
        else:
            # The panel that lists the downloads would take the keyboard from the page.
            settings["firefox_user_prefs"] = {"browser.download.alwaysOpenPanel": False}
            yield playwright.firefox.launch(channel="moz-firefox", **settings)


@pytest.fixture
def visit(file, browser, downloads):
    """Opens the page at a query. Afterwards it must have made no request, and met no error."""
    page, requests, faults = browser.new_page(), [], []
    page.set_default_timeout(PATIENCE_MS)
    page.downloads = downloads
    page.on("request", lambda request: requests.append(request.url))
    page.on("pageerror", lambda error: faults.append(error))
    page.on("console", lambda message: faults.append(message.text))
    page.on("dialog", lambda dialog: (faults.append(dialog.message), dialog.dismiss()))

    def visit(query=""):
        page.goto(f"{file.as_uri()}?{query}")
        return settled(page)

    yield visit
    page.close()
    assert not faults
    assert all(url.startswith((file.as_uri(), "blob:", "data:")) for url in requests)


def settled(page):
    page.wait_for_selector("#overview[aria-busy=false]", state="attached")
    return page


def download(page, job):
    earlier = set(page.downloads.iterdir())
    page.locator(f"[data-job={job}]").press("Enter")
    for _ in range(PATIENCE_MS // 100):
        page.wait_for_timeout(100)
        new = list(set(page.downloads.iterdir()) - earlier)
        if len(new) == 1 and new[0].suffix not in UNFINISHED and new[0].stat().st_size:
            return new[0]
    pytest.fail(f"no {job} was downloaded")


def tab_to(page, field):
    """Browsers differ in what else they stop at, such as a box that scrolls."""
    for _ in range(8):
        page.keyboard.press("Tab")
        if page.evaluate("document.activeElement.name") == field:
            return
    pytest.fail(f"the Tab key does not reach {field}")


def as_flags(query):
    return [f"--{pair}" for pair in query.split("&")]


def test_the_page_is_small(file):
    assert file.stat().st_size < 4_000_000


@pytest.mark.parametrize(
    "query",
    [
        "m=8&k=239",
        "preset=kp4&lanes=16&packed&name=fec",
        "preset=ccsds&interleave=2&erasures=true&emit=decoder,lfsr&lut-inputs=6",
        "m=8&n=18&k=16&whole-word&stages=2",
        "m=16&n=100&t=3&lanes=2",
    ],
)
def test_a_link_gives_the_commands_verilog(visit, query):
    page, verilog = visit(query), rsgen("", *as_flags(query)).stdout
    assert download(page, "verilog").read_bytes() == verilog.encode()

    _, *flags, _, _ = page.inner_text("#command").split()
    assert rsgen("", *flags).stdout == verilog
    for line in rsgen("info", *flags).stdout.splitlines()[:-1]:
        assert line[11:] in page.text_content("dl")
    # The form holds the link's options, so an edit elsewhere keeps them.
    page.get_by_label("--name").fill("other")
    wanted = rsgen("", *flags, "--name=other").stdout
    assert download(settled(page), "verilog").read_text() == wanted


def test_the_form_has_every_flag_with_its_help(visit):
    page, usage = visit(), " ".join(run(RSGEN, "--help").stdout.replace("`", "").split())
    helps = page.locator("form small").all_text_contents()
    flags = set(page.locator(".field > :first-child").all_text_contents())
    assert all(text in usage for text in helps)
    assert flags | {"--config", "--fcr", "--prim"} == {
        word.strip(".,;:)]").split("[")[0]
        for word in usage.split("The code:")[1].split("Examples:")[0].split()
        if word.startswith("--")
    }


def test_the_keyboard_alone_chooses_a_core_and_gets_its_bundle(visit, tmp_path):
    page = visit()
    for field, keys in ("preset", "gbt"), ("lanes", "2"), ("erasures", " "):
        tab_to(page, field)
        page.keyboard.type(keys)
    assert settled(page).url.endswith("?preset=gbt&lanes=2&erasures=true")

    zipfile.ZipFile(download(page, "bundle")).extractall(tmp_path)
    assert (tmp_path / "rs/rs.v").read_text() == rsgen("--preset gbt --lanes 2 --erasures").stdout
    assert "PASS" in run("make", cwd=tmp_path / "rs").stdout


@pytest.mark.parametrize("query", ["m=8&k=300", "m=eight", "m=8&k=239&whole-word&lanes=2"])
def test_a_refusal_is_the_commands(visit, query):
    refusal = visit(query).get_by_role("alert").inner_text()
    assert refusal.strip() == rsgen("", *as_flags(query), status=2).stderr.splitlines()[0]


def test_a_refusal_holds_the_downloads_back_until_it_is_mended(visit):
    page = visit()
    for k, is_refused in ("300", True), ("223", False):
        page.get_by_label("--k", exact=True).fill(k)
        assert bool(settled(page).inner_text("#refusal")) == is_refused
        assert page.evaluate("overview.inert") == is_refused
    expect(page.locator("h2").first).to_have_text("RS(255,223)")


@pytest.mark.parametrize("key", ["name", "preset", "emit"])
def test_markup_in_the_address_stays_text(visit, key):
    page = visit(f"m=8&k=239&{quote(key)}={quote(MARKUP)}")
    assert "<img src" in page.inner_text("#refusal")
    assert page.locator("img").count() == 0
    assert page.get_by_label("--name").input_value() == MARKUP * (key == "name")


def test_an_unknown_key_is_a_note_and_stays_text(visit):
    page = visit(f"m=8&k=239&{quote(MARKUP)}=1")
    assert "is not an option" in page.inner_text("form")
    assert page.locator("img[src=x]").count() == 0
    assert download(page, "verilog").read_text() == rsgen("--m 8 --k 239").stdout


@pytest.mark.parametrize("how", ["edit", "button"])
def test_a_download_shows_until_it_is_cancelled(visit, how):
    page = visit("m=16&t=256&lanes=32")
    earlier = set(page.downloads.iterdir())
    page.locator("[data-job=verilog]").click()
    expect(page.get_by_role("status")).to_contain_text("Writing rs.v")
    if how == "button":
        page.locator("#cancel").click()
    else:
        page.get_by_label("--t", exact=True).fill("1")
        expect(settled(page).locator("h2").first).to_have_text("RS(65535,65533)")
    expect(page.get_by_role("status")).to_contain_text("cancelled")
    expect(page.locator("#cancel")).to_be_hidden()
    # Chromium gives a busy worker two seconds before it stops it. This one would run for minutes.
    for _ in range(20):
        page.wait_for_timeout(500 * bool(page.workers))
    assert not page.workers and set(page.downloads.iterdir()) == earlier


def test_a_click_just_after_an_edit_downloads_the_edited_core(visit):
    page = visit()
    page.get_by_label("--k", exact=True).fill("223")
    assert download(page, "verilog").read_text() == rsgen("--m 8 --k 223").stdout
    expect(page.locator("[data-job=verilog]")).to_be_focused()


def test_a_preset_keeps_what_it_does_not_set_and_back_undoes_the_rest(visit):
    page = visit("m=8&k=239&interleave=4")
    page.get_by_label("--preset").select_option("ccsds")
    assert settled(page).url.endswith("?preset=ccsds&interleave=4")
    expect(page.locator("[name=basis] option:checked")).to_have_text("(ccsds-dual)")
    page.go_back()
    expect(page.get_by_label("--k", exact=True)).to_have_value("239")


def test_a_refusal_does_not_cover_the_focused_field(visit):
    page = visit()
    page.set_viewport_size({"width": 390, "height": 600})
    field = page.get_by_label("--k", exact=True)
    field.evaluate("field => field.scrollIntoView({block: 'end'})")
    field.fill("300")
    expect(settled(page).get_by_role("alert")).to_contain_text("error")
    page.wait_for_function(
        "() => document.activeElement.getBoundingClientRect().bottom"
        " <= refusal.getBoundingClientRect().top"
    )


def test_a_narrow_window_needs_no_sideways_scrolling(visit):
    page = visit("preset=kp4&lanes=16&emit=decoder")
    page.set_viewport_size({"width": 360, "height": 700})
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
