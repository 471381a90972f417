from contextlib import contextmanager
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

from eastercal.cli import main
from support import copy_examples, need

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


@pytest.fixture
def visit(tab, run, examples):
    """Build the test's own feeds.toml, and show one of its pages."""

    def visit(name="index.html", today=TODAY):
        assert run(f"build --today {today}").status == 0
        return showing(tab, Path("public", name))

    return visit


@pytest.fixture(scope="session")
def example_site(tmp_path_factory):
    """The folder that `build` writes for the examples. Tests only read it."""
    folder = tmp_path_factory.mktemp("site")
    copy_examples(folder)
    assert main(["build", str(folder / "feeds.toml"), "--today", TODAY]) == 0
    return folder / "public"


@pytest.fixture
def visit_example(tab, example_site):
    def visit_example(name="index.html", **screen):
        return showing(tab, example_site / name, **screen)

    return visit_example
