"""Sheets for a cathedral, for a village, and in languages with long weekdays, in headless Chromium."""

from itertools import pairwise
from pathlib import Path

import pypdf
import pytest

from support import write

TOP = 'name = "St Edmund"\nextends = "roman-england"\nwith = "festivals"\ntimezone = "Europe/London"\n'
VILLAGE = """[services]
sunday = { name = "Mass: {day}", on = "sunday", time = "9:30am" }
midweek = { name = "Morning Prayer", on = "wednesday", time = "10am", location = "Lady Chapel" }
"""
CATHEDRAL = """[services]
sunday-a = { name = "Mass: {day}", on = "sunday", time = "8am" }
sunday-b = { name = "Family Mass: {day}", on = "sunday", time = "9:30am", location = "Nave" }
sunday-c = { name = "Solemn Mass: {day}", on = "sunday", time = "11am", location = "High Altar" }
sunday-d = { name = "Mass in Polish: {day}", on = "sunday", time = "1pm" }
sunday-e = { name = "Vespers and Benediction", on = "sunday", time = "4pm" }
sunday-f = { name = "Mass: {day}", on = "sunday", time = "6pm" }
lauds = { name = "Morning Prayer", on = "Mon-Sat", time = "7:40am", location = "Lady Chapel" }
early = { name = "Mass", on = "Mon-Sat", time = "8am", location = "Lady Chapel" }
confession = { name = "Confessions", on = "Mon-Sat", time = "11:30am-12:15pm" }
noon = { name = "Mass", on = "Mon-Sat", time = "12:30pm" }
vespers = { name = "Choral Vespers", on = "Mon-Sat", time = "5pm", location = "Quire" }
evening = { name = "Sung Mass: {day}", on = "weekdays", time = "5:30pm" }
vigil = { name = "Vigil Mass: {next_day}", on = "saturday", time = "6pm" }
hour = { name = "Adoration", on = "tue, thu, fri", time = "7-8pm", location = "Blessed Sacrament Chapel" }
"""
RETREAT = """[feasts.retreat]
name = "Retreat"
date = 2027-03-19
until = 2027-03-21
time = "18:00-14:00"
description = "Bring a towel."
"""
# The boxes of all lines of text in each day. Two that lie on each other are returned.
OVERLAPS = """() => [...document.querySelectorAll("li")].flatMap(day => {
  const walker = document.createTreeWalker(day, NodeFilter.SHOW_TEXT), boxes = [];
  while (walker.nextNode()) {
    const range = document.createRange(), text = walker.currentNode.data.trim();
    range.selectNodeContents(walker.currentNode);
    if (text) for (const box of range.getClientRects()) boxes.push({text, box});
  }
  return boxes.flatMap((a, index) => boxes.slice(index + 1).filter(b =>
    Math.min(a.box.right, b.box.right) - Math.max(a.box.left, b.box.left) > 1 &&
    Math.min(a.box.bottom, b.box.bottom) - Math.max(a.box.top, b.box.top) > a.box.height / 3
  ).map(b => [a.text, b.text]));
})"""


def site(services, top="", feed="", months=2):
    write("my.toml", f"{TOP}{top}\n{services}")
    config = f'base_url = "https://example.org/"\npages = true\nmonths = {months}\n'
    write("feeds.toml", f'{config}[feeds.a]\ncalendars = "my.toml"\n{feed}')


def texts(locator):
    return [" ".join(text.split()) for text in locator.all_inner_texts()]


def printed(page, paper):
    page.pdf(path="sheet.pdf", format=paper)
    return pypdf.PdfReader("sheet.pdf").pages


@pytest.mark.parametrize("language", ["en", "pt-PT", "pt-BR", "sw", "ar", "el", "ta"])
@pytest.mark.parametrize("name", ["a/2027-03.html", "index.html"])
def test_nothing_overlaps(visit, language, name):
    site(CATHEDRAL + RETREAT, f'language = "{language}"\nclock = 12', months=1)
    with visit(name) as page:
        assert page.locator("li").count() > 10
        for media, width in ("screen", 1000), ("screen", 320), ("print", 703):
            page.emulate_media(media=media)
            page.set_viewport_size({"width": width, "height": 800})
            assert page.evaluate(OVERLAPS) == []
            assert page.evaluate("document.documentElement.scrollWidth") == width


def test_the_test_sees_an_overlap(visit):
    site(VILLAGE, 'language = "sw"')
    style = "--day: 2em; white-space: nowrap"
    with visit("a/2027-03.html") as page:
        page.locator("li").evaluate_all(f"all => all.forEach(e => e.style.cssText = '{style}')")
        assert page.evaluate(OVERLAPS)


@pytest.mark.parametrize("top", ["clock = 12", 'language = "pt-PT"'])
@pytest.mark.parametrize("month", ["03", "12"])
def test_a_cathedrals_month_takes_two_sides(visit, top, month):
    site(CATHEDRAL, top, months=1)
    with visit(f"a/2027-{month}.html", today=f"2027-{month}-01") as page:
        assert page.locator(".timed").count() > 4.3 * 45
        assert [len(printed(page, paper)) for paper in ("A4", "Letter")] == [2, 2]
        edges = page.locator(".timed .what").evaluate_all("all => all.map(e => e.getBoundingClientRect().x)")
        assert len(set(map(round, edges[:40]))) == 1


@pytest.mark.parametrize("month", ["03", "07"])
def test_a_villages_month_fills_its_side_and_is_named_once(visit, month):
    site(VILLAGE, months=1)
    with visit(f"a/2027-{month}.html", today=f"2027-{month}-01") as page:
        [_], [side] = printed(page, "Letter"), printed(page, "A4")
        page.emulate_media(media="print")
        size = page.locator(".timed").first.evaluate("e => parseFloat(getComputedStyle(e).fontSize)")
        assert page.locator("ol").bounding_box()["height"] / 96 * 25.4 > 200 and size >= 16
    assert side.extract_text().count("2027") == 1


def test_a_sheet_says_nothing_twice_and_keeps_what_is_the_users(visit):
    more = 'feast-day = { name = "Mass of {day}", on = "lent-4", time = "noon" }\n'
    site(VILLAGE + more + RETREAT)
    with visit("a/2027-03.html") as page:
        laetare, retreat = (
            texts(page.locator("li", has_text=text))[0] for text in ("Fourth Sunday", "Retreat")
        )
        assert "A day of the week" not in page.content()
    assert (
        laetare == "7 Sun rose Fourth Sunday of Lent Year B. 09:30 Mass 12:00 Mass of Fourth Sunday of Lent"
    )
    assert retreat.endswith("Retreat Fri, 19 Mar 2027, 18:00 – Sun, 21 Mar 2027, 14:00 Bring a towel.")
    with visit("a/2027-04.html") as page:
        assert "Annunciation of the Lord Moved from 25 March." in texts(page.locator("main"))[0]


def test_a_name_keeps_its_day_where_no_heading_has_it(visit):
    site(VILLAGE, feed='only = "services"')
    with visit("a/2027-03.html") as page:
        assert "Mass: Fourth Sunday of Lent" in texts(page.locator(".what"))


@pytest.mark.parametrize("name", ["index.html", "a/embed.html"])
def test_a_day_is_shown_whole_and_a_span_is_under_way(visit, name):
    site(VILLAGE, feed='with = "seasons"')
    with visit(name, today="2027-03-19") as page:
        days = texts(page.locator("li"))
    assert days[0].startswith("Under way violet Lent Wed, 10 Feb 2027 – Thu, 25 Mar 2027")
    assert days[1].startswith("Fri, 19 Mar 2027")
    assert next(day for day in days if day.startswith("Sun, 28 Mar")).endswith("09:30 Mass")


def test_a_sheet_links_to_its_own_year(visit):
    site(VILLAGE)
    with visit("a/2027-01.html", today="2026-12-21") as page:
        assert [text for text in texts(page.locator("nav a")) if text.isdigit()] == ["2027"]


@pytest.mark.parametrize("name", ["index.html", "a/2027-03.html", "a/2027.html", "a/embed.html"])
def test_each_page_has_one_main_and_skips_no_level_of_headings(visit, name):
    for services in VILLAGE, "":
        site(services)
        with visit(name) as page:
            levels = page.locator("h1, h2, h3, h4").evaluate_all("all => all.map(e => +e.tagName[1])")
            assert page.locator("main").count() == 1 and levels[0] == 1 and len(levels) > 1
        assert all(level <= before + 1 for before, level in pairwise(levels))


def test_english_words_on_a_welsh_page_are_marked_and_noted(visit, notes):
    site(VILLAGE, 'language = "cy"')
    with visit() as page:
        english = texts(page.locator('section [lang="en"]'))
        assert page.locator("section").get_attribute("lang") == "cy"
    assert {"Subscribe", "The next seven days", "Palm Sunday", "red", "Year B."} <= set(english)
    assert "Morning Prayer" not in english
    for line in "build", "list -c my.toml -o a.html":
        assert sum("no words of their own in `cy`" in note for note in notes(line)) == 1


@pytest.mark.parametrize("period", ["2027", "2027-03"])
def test_a_day_names_its_lectionary_year_once(run, period):
    selection = "-c anglican --with whole-year --only lent-4,mothering-sunday"
    run(f"list {period} {selection} -o a.html")
    page = Path("a.html").read_text("utf-8")
    assert "Mothering Sunday" in page and page.count("Year B.") == 1
    assert run(f"ics 2027 {selection}").out.replace("\r\n ", "").count("Year B.") == 2


# The words of the events' names that are broken over two lines.
BROKEN_WORDS = """() => [...document.querySelectorAll(".what bdi")].flatMap(name => {
  const text = name.firstChild;
  return [...text.data.matchAll(/\\p{L}+/gu)].filter(word => {
    const range = document.createRange();
    range.setStart(text, word.index);
    range.setEnd(text, word.index + word[0].length);
    return range.getClientRects().length > 1;
  }).map(word => word[0]);
})"""


@pytest.mark.parametrize("name", ["index.html", "a/2027-03.html", "a/2027.html", "a/embed.html"])
@pytest.mark.parametrize("language", ["en", "es"])
def test_no_word_of_a_name_is_broken_on_a_phone_even_at_200_percent(visit, name, language):
    site(CATHEDRAL + RETREAT, f'language = "{language}"\nclock = 12', months=1)
    with visit(name) as page:
        assert page.locator(".what bdi").count() > 10
        for width in 195, 260, 320, 390:
            page.set_viewport_size({"width": width, "height": 800})
            assert (width, page.evaluate(BROKEN_WORDS), page.evaluate(OVERLAPS)) == (width, [], [])
            assert page.evaluate("document.documentElement.scrollWidth") == width


@pytest.mark.parametrize("name", ["index.html", "a/embed.html"])
def test_on_a_sunday_the_next_seven_days_have_the_next_sunday(visit, name):
    site(VILLAGE, feed='only = "services"')
    with visit(name, today="2027-07-04") as page:
        assert texts(page.locator("time")) == ["Sun, 4 Jul 2027", "Wed, 7 Jul 2027", "Sun, 11 Jul 2027"]


def test_the_year_of_a_feed_without_feasts_shows_its_services(visit):
    site(VILLAGE, feed='only = "services"')
    with visit("a/2027.html") as page:
        assert page.locator(".timed").count() == 2 * 52 and "No events" not in page.content()


def test_the_years_page_links_to_each_sheet_that_exists(run, tab):
    site(VILLAGE, feed='only = "services, pentecost"', months=3)
    assert run("build --today 2027-02-01").status == run("build --today 2027-04-01").status == 0
    tab.goto(Path("public/a/2027.html").resolve().as_uri())
    targets = tab.locator("main a").evaluate_all("all => all.map(e => e.getAttribute('href'))")
    sheets = sorted(path.name for path in Path("public/a").glob("2027-*.html"))
    assert len(sheets) == 5 and sorted(each for each in targets if each.startswith("2027-")) == sheets


def test_no_two_links_of_a_sheet_have_one_name(visit):
    site(VILLAGE, months=14)
    with visit("a/2027-03.html") as page:
        names = texts(page.locator("nav a"))
    assert len(set(names)) == len(names) and {"March 2027", "March 2028"} <= set(names)


RUSSIAN = ["Божественная литургия", "Всенощное бдение", "Молебен с акафистом", "Исповедь", "Вечерня и утреня"]


@pytest.mark.parametrize("count", [2, 10, 14])
@pytest.mark.parametrize("has_zones", [False, True], ids=["Russian", "zones"])
def test_a_full_month_fits_the_side_for_which_it_was_set(visit, count, has_zones):
    weekdays = ["sunday", "saturday", "wednesday", "friday", "tuesday", "thursday", "monday"]
    services = [
        f'services.s{n} = {{ name = "{"Choral Evensong" if has_zones else RUSSIAN[n % 5]}", '
        f'on = "{weekdays[n % 7]}", time = "{8 + n % 9}:30", '
        f'timezone = "America/{"Los_Angeles" if has_zones and n % 2 else "New_York"}" }}'
        for n in range(count)
    ]
    site("", months=1)
    top = f'extends = "orthodox"\nwith = "whole-year"\nlanguage = "{"en" if has_zones else "ru"}"'
    write("my.toml", "\n".join([top, *services]))
    with visit("a/2027-04.html", today="2027-04-01") as page:
        sides = 2 if page.locator(".month").count() else 1
        assert len(printed(page, "Letter")) <= sides


def test_each_further_side_names_its_parish_and_month(visit):
    name = 'St "Anne" </style> \\ 7'
    site(VILLAGE, feed=f"name = '{name}'")
    with visit("a/2027-03.html") as page:
        page.locator("li").evaluate_all("all => all.forEach(e => e.style.height = '30mm')")
        first, *further = (side.extract_text() for side in printed(page, "Letter"))
    assert first.count("2027") == 1 and further
    assert all(f"{name}: March 2027" in " ".join(side.split()) for side in further)
