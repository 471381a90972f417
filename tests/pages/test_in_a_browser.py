"""The pages in headless Chromium, with JavaScript off."""

import io
import re
import subprocess
import tomllib
from pathlib import Path
from urllib.parse import parse_qs, urlsplit

import pypdf
import pytest
import zxingcpp
from PIL import Image

from support import BENEFICE, blocks_of, need, save, serving, text_of, wait_for, write


def test_the_links(visit, build):
    with visit() as page:
        card = page.locator("#parish")
        apple, google, outlook, *local = (link.get_attribute("href") for link in card.locator("a").all())
        assert card.locator(".address").inner_text() == "https://example.org/calendars/parish.ics"
    assert apple == "webcal://example.org/calendars/parish.ics"
    assert parse_qs(urlsplit(google).query) == {"cid": [apple]}
    assert parse_qs(urlsplit(outlook).query) == {
        "url": ["https://example.org/calendars/parish.ics"],
        "name": ["St Mary's parish"],
    }
    assert local == [
        "parish.ics",
        *(f"parish/{name}" for name in ("2027.html", "2028.html", "embed.html", "events.json")),
    ]
    assert all((build() / name).is_file() for name in local)


def test_the_coming_feasts_are_in_the_feeds_language(visit):
    with visit() as page:
        german, english = (page.locator(f"#{key} li").all_inner_texts() for key in ("gemeinde", "parish"))
    assert "Fastenkurs" in german[0] and "Palmsonntag" in german[1] and "21. März 2027" in german[1]
    assert "Palm Sunday" in english[1] and "21 Mar 2027" in english[1]


def brightness(color):
    channels = [int(part) / 255 for part in re.findall(r"\d+", color)[:3]]
    return sum(weight * channel**2.2 for weight, channel in zip((0.21, 0.72, 0.07), channels, strict=True))


@pytest.mark.parametrize(("scheme", "media"), [("light", "screen"), ("dark", "screen"), ("dark", "print")])
def test_it_reads_and_scans_in_the_dark_and_on_paper(visit, scheme, media):
    with visit(color_scheme=scheme) as page:
        page.emulate_media(media=media)
        style = page.locator("body").evaluate("e => (s => [s.color, s.backgroundColor])(getComputedStyle(e))")
        picture = Image.open(io.BytesIO(page.screenshot(full_page=True)))
        assert page.locator("#parish .buttons").is_visible() == (media == "screen")
    ink, paper = map(brightness, style)
    assert (ink > paper) == ((scheme, media) == ("dark", "screen"))
    assert (max(ink, paper) + 0.05) / (min(ink, paper) + 0.05) > 7
    assert {code.text for code in zxingcpp.read_barcodes(picture)} == {
        f"https://example.org/calendars/#{key}"
        for key in tomllib.loads(Path("feeds.toml").read_text("utf-8"))["feeds"]
    }


def test_it_fits_a_small_phone(visit):
    with visit(width=320) as page:
        assert page.evaluate("document.documentElement.scrollWidth") == 320
        assert all(link.bounding_box()["height"] >= 44 for link in page.locator(".buttons a").all())


@pytest.mark.parametrize("name", ["index.html", "a/2027.html", "a/embed.html"])
def test_text_stays_text(visit, name):
    text = '<script>alert(1)</script> {{ 7 * 7 }} <img src=x> & \\"x\\"'
    keys = "".join(f'{key} = "{text}"\n' for key in ("name", "description", "location"))
    write("my.toml", f'[feasts.day]\n{keys}date = "easter"\nurl = \'https://example.org/"><script>\'')
    feed = f'name = "{text}"\ndescription = "{text}"\ncalendars = "my.toml"'
    write(
        "feeds.toml", f'title = "{text}"\npages = true\nbase_url = "https://example.org/"\n[feeds.a]\n{feed}'
    )
    with visit(name) as page:
        shown = [*page.locator("h1, .description, .what, .facts, .details").all_inner_texts(), page.title()]
        assert len(shown) >= 4 and {each.removesuffix(" 2027") for each in shown} == {text.replace("\\", "")}
        assert page.locator("script, img:not([src^=data])").count() == 0
        assert page.locator(".what a").first.get_attribute("href") == "https://example.org/%22%3E%3Cscript%3E"


def test_without_base_url_it_says_what_is_missing(visit):
    write("feeds.toml", '[feeds.a]\nlanguage = "la"')
    with visit() as page:
        assert "base_url" in page.locator(".notice").inner_text()
        assert [link.get_attribute("href") for link in page.locator("a").all()] == ["a.ics"]
        assert "Dominica in Palmis" in page.locator("li").first.inner_text()


@pytest.mark.parametrize(("name", "rows"), [("index.html", "#holy-week li"), ("holy-week/embed.html", "li")])
def test_coming_events_have_times_places_and_descriptions(visit, name, rows):
    with visit(name) as page:
        shown = page.locator(rows).all_inner_texts()
        assert page.locator(f"{rows} .what").count() == 10
    assert next(text for text in shown if "Vigil" in text).replace("\n\n", "\n").splitlines() == [
        "Sat, 27 Mar 2027",
        "Holy Saturday",
        "The day of Christ's rest in the tomb.",
        "22:00",
        "– 02:00",
        "Easter Vigil St Mary's, High Street",
        "We gather at the fire, outside the west door.",
    ]


def test_the_year_by_months(visit):
    with visit("gemeinde/2027.html") as page:
        months = page.locator("h2").all_inner_texts()
        crib, palms = (
            page.locator("li", has_text=text).first.inner_text() for text in ("Krippe", "Palmsonntag")
        )
        links = [link.get_attribute("href") for link in page.locator("nav a").all()]
    assert months[:3] == ["Januar", "Februar", "März"] and "24. Dez. 2026" in crib and "6. Jan. 2027" in crib
    assert palms.split() == ["21", "So", "rot", "Palmsonntag"]
    assert links == ["2027.html", "2028.html", "../index.html#gemeinde"]


@pytest.mark.parametrize("name", ["holy-week/2027.html", "gemeinde/2028.html"])
def test_a_feeds_pages_fit_a_small_phone_in_the_dark(visit, name):
    with visit(name, width=320, color_scheme="dark") as page:
        assert page.evaluate("document.documentElement.scrollWidth") == 320
        style = page.locator("body").evaluate("e => (s => [s.color, s.backgroundColor])(getComputedStyle(e))")
    ink, paper = map(brightness, style)
    assert (ink + 0.05) / (paper + 0.05) > 7


@pytest.mark.parametrize("paper", ["A4", "Letter"])
@pytest.mark.parametrize(
    "feed", ['"roman-poland"\nwith = "seasons"', '"roman-us"\nlanguage = "la"', '"roman-1962"']
)
def test_the_whole_roman_year_fits_two_sheets_with_its_code(visit, paper, feed):
    write("feeds.toml", f'pages = true\nbase_url = "https://example.org/"\n[feeds.a]\ncalendars = {feed}')
    with visit("a/2027.html") as page:
        page.pdf(path="year.pdf", format=paper)
        count = page.locator("li").count()
    sheets = pypdf.PdfReader("year.pdf").pages
    assert len(sheets) <= 2 and count > 70 and "Decem" in sheets[-1].extract_text()
    subprocess.run([need("pdftoppm"), "-r", "150", "-singlefile", "-png", "year.pdf", "sheet"], check=True)
    assert [code.text for code in zxingcpp.read_barcodes(Image.open("sheet.png"))] == [
        "https://example.org/#a"
    ]


def test_the_year_reads_across_and_has_links_to_its_months_but_no_services(visit):
    with visit("st-annes/2027.html", width=1300) as page:
        january, february, march, april = (
            section.bounding_box() for section in page.locator("section").all()[:4]
        )
        targets = [link.get_attribute("href") for link in page.locator(".jump a, h2 a").all()]
        assert all(page.locator(f'[id="{target[1:]}"]').count() == 1 for target in targets[:12])
        text = page.locator("body").inner_text()
    assert january["y"] == february["y"] == march["y"] < april["y"] and january["x"] < february["x"]
    assert targets[12:] == ["2027-03.html", "2027-04.html", "2027-05.html"]
    assert "Liturgy of the Passion" in text and "Confessions" not in text


def test_a_day_has_its_date_once_the_churchs_day_as_heading_and_a_line_for_each_service(visit):
    with visit("all-saints/2027-03.html") as page:
        easter = page.locator("li", has_text="Easter Day")
        assert (
            easter.locator("time").count() == 1 and easter.get_by_role("heading").inner_text() == "Easter Day"
        )
        lines = [" ".join(text.split()) for text in easter.locator(".timed").all_inner_texts()]
    assert lines == [
        "8:00 am Holy Communion Lady Chapel",
        "10:00 am Parish Eucharist",
        "6:00 pm Choral Evensong",
    ]


@pytest.mark.parametrize("paper", ["A4", "Letter"])
@pytest.mark.parametrize("month", ["03", "05"])
def test_ten_services_a_week_fit_one_side(visit, paper, month):
    more = (
        'services.evening = { name = "Evening Mass: {day}", on = "sunday, wednesday", '
        'time = "7pm", location = "Lady Chapel" }'
    )
    write("my.toml", f'extends = "catholic-parish.toml"\nwith = "festivals"\n{more}')
    write(
        "feeds.toml",
        'months = 3\nbase_url = "https://example.org/"\n[feeds.a]\ncalendars = "my.toml"\nlanguage = "en-US"',
    )
    with visit(f"a/2027-{month}.html") as page:
        page.pdf(path="month.pdf", format=paper)
        assert page.locator(".timed").count() >= 44
    assert len(pypdf.PdfReader("month.pdf").pages) == 1


@pytest.mark.parametrize("name", ["a/2027.html", "a/2027-03.html"])
def test_each_printed_sheet_names_its_month(visit, name):
    series = 'date = "1 March", until = "31 March", repeat = "daily", time = "9am"'
    feasts = "".join(f'feasts.s{n} = {{ name = "Prayer", {series} }}\n' for n in range(14))
    write("my.toml", f'timezone = "UTC"\n{feasts}')
    write("feeds.toml", 'pages = true\nmonths = 1\n[feeds.a]\ncalendars = "my.toml"')
    with visit(name) as page:
        page.pdf(path="many.pdf", format="A4")
    sheets = pypdf.PdfReader("many.pdf").pages
    assert len(sheets) > 2 and all("March" in sheet.extract_text() for sheet in sheets)


@pytest.mark.parametrize("name", ["index.html", "st-annes/2027-03.html", "st-nicholas/embed.html"])
def test_services_fit_a_small_phone(visit, name):
    with visit(name, width=320) as page:
        assert page.locator(".timed").count() and page.evaluate("document.documentElement.scrollWidth") == 320


@pytest.mark.parametrize("language", ["ar", "en"])
def test_an_arabic_place_never_lands_between_two_times(visit, language):
    write(
        "my.toml",
        'timezone = "Africa/Cairo"\n'
        'feasts.a = { name = "قداس", date = "easter", time = "10:00-11:30", location = "الكنيسة" }',
    )
    write("feeds.toml", f'pages = true\n[feeds.a]\ncalendars = "my.toml"\nlanguage = "{language}"')
    with visit("a/embed.html") as page:
        assert page.locator("html").get_attribute("dir") == ("rtl" if language == "ar" else "ltr")
        clock, place = (page.locator(selector).first.bounding_box() for selector in (".clock", ".place bdi"))
    assert place["x"] + place["width"] <= clock["x"] or clock["x"] + clock["width"] <= place["x"]


def test_a_phone_shows_a_link_to_each_feed_at_once(visit):
    with visit(width=360) as page:
        links = page.locator("nav a").all()
        keys = [section.get_attribute("id") for section in page.locator("section").all()]
        assert [link.get_attribute("href") for link in links] == [f"#{key}" for key in keys]
        assert links[-1].bounding_box()["y"] < 600
    write("feeds.toml", "[feeds.only]")
    with visit() as page:
        assert not page.locator("nav").count()


@pytest.mark.parametrize("device", ["light", "dark"])
@pytest.mark.parametrize("ending", ["", "#dark", "#auto"])
def test_the_embed_suits_the_website_that_holds_it(tab, build, device, ending):
    address = (build() / "holy-week/embed.html").as_uri() + ending
    frame = f'<iframe src="{address}" style="width: 300px; height: 400px; border: 0"></iframe>'
    tab.emulate_media(media="null", color_scheme=device)
    tab.goto(
        write("site.html", f'<!doctype html><div style="height: 2000px"></div>{frame}').resolve().as_uri()
    )
    assert tab.evaluate("scrollY") == 0
    picture = Image.open(io.BytesIO(tab.locator("iframe").screenshot())).convert("L")
    is_dark = ending == "#dark" or (ending, device) == ("#auto", "dark")
    assert (picture.getpixel((3, 200)) < 60) == is_dark
    darkest, lightest = picture.getextrema()
    assert darkest < 60 and lightest > 220


def test_a_dark_embed_prints_in_black(tab, build):
    tab.emulate_media(media="print", color_scheme="dark")
    tab.goto((build() / "holy-week/embed.html").as_uri() + "#dark")
    colors = tab.locator(".what, .when").evaluate_all("all => all.map(e => getComputedStyle(e).color)")
    assert colors and max(map(brightness, colors)) < 0.05


def test_the_keyboard_reaches_the_address_and_selects_it(visit):
    with visit() as page:
        page.locator("#parish .buttons a").last.focus()
        page.keyboard.press("Tab")
        field = page.locator(":focus")
        selected = field.evaluate("e => e.value.slice(e.selectionStart, e.selectionEnd)")
        assert selected == "https://example.org/calendars/parish.ics"
        assert field.evaluate("e => getComputedStyle(e).opacity") == "1" and field.get_attribute("aria-label")


def test_the_services_stay_on_the_page_and_in_the_embed_after_a_typo(tab):
    def shown(address):
        texts = []
        for page in "", "parish/embed.html":
            tab.goto(address + page)
            texts.append(tab.locator("body").inner_text())
        return texts

    write("feeds.toml", 'pages = true\n[feeds.parish]\ncalendars = "my.toml"')
    write("my.toml", BENEFICE)
    with serving("--today", "2027-03-20") as address:
        before = shown(address)
        assert all("9:30" in text and "St John's" in text for text in before)
        write("my.toml", BENEFICE.replace('"9:30am"', '"9:30am'))
        wait_for(lambda: "my.toml is not used" in Path("serve.log").read_text("utf-8"))
        assert shown(address) == before


def rota(more):
    for _, block in blocks_of(text_of("how-do-i.md")):
        if block.startswith("# benefice.toml"):
            save(block)
    write(
        "feeds.toml", f"""pages = true\n[feeds.john]\ncalendars = "benefice.toml"\nat = "St John's"\n{more}"""
    )


def lists_in(page):
    headings = page.locator("h2:has(+ ol), h3:has(+ ol)").all_inner_texts()
    days = [
        each.locator("time").evaluate_all("all => all.map(e => e.dateTime)")
        for each in page.locator("ol").all()
    ]
    return dict(zip(headings, days, strict=True))


@pytest.mark.parametrize("name", ["index.html", "john/embed.html"])
def test_a_church_without_a_weekly_service_shows_its_next_one(visit, build, name):
    rota('only = ["services"]')
    with visit(name, "2026-12-28", width=320) as page:
        assert lists_in(page) == {"The next regular service": ["2027-01-10"]}
        assert "No events" not in page.inner_text("body")
    with visit(name, "2027-01-05") as page:
        assert lists_in(page) == {"The next seven days": ["2027-01-10"]}
    write("benefice.toml", Path("benefice.toml").read_text() + "[[changes]]\non = 2027-01-10\ncancel = true")
    with visit(name, "2027-01-05") as page:
        assert lists_in(page)["The next regular service"] == ["2027-01-24"]


@pytest.mark.parametrize("name", ["index.html", "john/embed.html"])
@pytest.mark.parametrize(
    ("language", "headings"),
    [
        ("en", ["The next regular service", "Coming feasts and special days"]),
        ("de", ["Der nächste regelmäßige Gottesdienst", "Kommende Feste und besondere Tage"]),
        ("ru", ["Ближайшее регулярное богослужение", "Ближайшие праздники и особые дни"]),
    ],
)
def test_the_coming_feasts_cannot_be_taken_for_all_services(visit, name, language, headings):
    rota(f'language = "{language}"')
    with visit(name, "2026-12-28", width=320) as page:
        assert list(lists_in(page))[-2:] == headings
        assert page.evaluate("document.documentElement.scrollWidth") <= 320
