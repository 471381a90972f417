"""A page that stands alone, as `list -o FILE.html` writes it."""

from datetime import date
from functools import partial

from eastercal.clock.periods import days_of_month, days_of_years, months_of, years_of
from eastercal.events.schedule import Schedule
from eastercal.feed.options import FeedOptions, parse_options
from eastercal.pages.feed_variables import feed_variables
from eastercal.pages.items import by_months, by_years
from eastercal.pages.locales import show_day, show_month
from eastercal.pages.templating import Templates
from eastercal.values.text import Language


def printable_page(schedule: Schedule) -> bytes:
    """Whole years get the year's page, which leaves services out. Any other days get a month's sheet."""
    selection, days = schedule.selection, schedule.days
    settings = parse_options(FeedOptions(), selection)
    feed = feed_variables(settings, selection.language)
    render = partial(Templates().render, title=settings.name, base_url="", feed=feed)
    if days == days_of_years(years_of(days)) and selection.feasts:
        return render("year.html", years=by_years(Schedule(selection.for_a_years_page(), days)))
    months = [month for month in by_months(schedule) if month.items]
    return render("month.html", period=_name_of(days, selection.language), months=months)


def _name_of(days: range, language: Language) -> str:
    first_month = months_of(days[:1])[0]
    if days == days_of_month(*first_month):
        return show_month(*first_month, language)
    return " – ".join(show_day(date.fromordinal(day), language) for day in sorted({days[0], days[-1]}))
