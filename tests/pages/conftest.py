from contextlib import contextmanager
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

from support import need

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
TODAY = "2027-03-20"


@pytest.fixture(scope="module")
def tab():
    """The tests of a file share one tab, because opening a tab takes longer than most tests."""
    chromium = need("chromium")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=QUIET)
        yield browser.new_page(java_script_enabled=False)


@contextmanager
def showing(tab, path, width=1000, color_scheme="light"):
    """The tab with a page in it. The page must ask for no other file."""
    address, asked = path.resolve().as_uri(), []

    def remember(request):
        asked.append(request.url)

    tab.set_viewport_size({"width": width, "height": 800})
    tab.emulate_media(media="null", color_scheme=color_scheme)  # "null" undoes an earlier test's choice.
    tab.on("request", remember)
    try:
        tab.goto(address)
        yield tab
    finally:
        tab.remove_listener("request", remember)
    assert [url for url in asked if not url.startswith("data:")] == [address]


@pytest.fixture(scope="session")
def built_sites():
    return {}


@pytest.fixture
def build(run, examples, built_sites, tmp_path_factory):
    """The folder of the built site. Tests with the same files share one site, so they only read it."""

    def build(today=TODAY):
        key = today, frozenset((path, path.read_bytes()) for path in Path().glob("*.toml"))
        if key not in built_sites:
            folder = tmp_path_factory.mktemp("site")
            assert run(f"build --today {today} -o", folder).status == 0
            built_sites[key] = folder
        return built_sites[key]

    return build


@pytest.fixture
def visit(tab, build):
    def visit(name="index.html", today=TODAY, **screen):
        return showing(tab, build(today) / name, **screen)

    return visit
