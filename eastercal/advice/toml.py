"""What to tell someone whose file is not valid TOML."""

import re
from itertools import takewhile
from string import ascii_lowercase

BACKSLASHES = "a backslash starts an escape; write / or put the text in 'single quotes'"
NO_HEADING_OF_A_CHANGE = "the heading [[changes]] is missing; add it above the first line of this change"

_HEADING = r"\[(?P<double>\[)?\s*(?P<key>[^][]+?)\s*]+\s*(?:#.*)?"
_TABLES_OF_IDS = ("feasts", "services", "feeds", "options", "days")


def explain_syntax(reason: str, lines: list[str], number: int) -> str:
    """`reason` is the parser's own. `number` is the line at which it stopped, counted from 1."""
    source = lines[number - 1].strip()
    if re.search("(^|[=,.[{])\\s*[‘’‚“”„«]|[’“”»]\\s*($|[],}#])", source):
        return 'it has curly quotes; retype them as straight ones (")'
    if key := next((word for word in _bare_keys(source) if not word.isascii()), None):
        return f'a key with such letters must stand in quotes; write "{key[:80]}"'
    if re.search("twice|overwrite|mutate|redefine", reason):
        return _on_a_repeat(lines, number)
    if "\\" in source:
        return BACKSLASHES
    if several := re.fullmatch(r'([\w-]+)\s*=\s*("[^"]*"(?:\s*,\s*"[^"]*")+)', source):
        return f"several texts need square brackets; write {several[1]} = [{several[2]}]"
    if re.match(r"[^=]+=\s*[^\s\"'[{]", source):
        return 'text must stand in "quotes"'
    return f"not valid TOML ({reason}); check its quotes, brackets and `=`"


def _bare_keys(source: str) -> list[str]:
    outside_quotes = re.sub(r""""[^"]*"?|'[^']*'?|#.*""", "", source)
    return re.findall(r"[^][\s.{},]+", outside_quotes.partition("=")[0])


def _on_a_repeat(lines: list[str], number: int) -> str:
    """People seldom type the same thing twice. So the advice is never to delete one of the two."""
    source = lines[number - 1].strip()
    if heading := re.fullmatch(_HEADING, source):
        return _on_a_repeated_heading(heading["key"], lines)
    key = source.partition("=")[0].strip()
    headings = (re.fullmatch(_HEADING, line.strip()) for line in reversed(lines[:number]))
    above = next(filter(None, headings), None)
    if not above:
        return f"`{key}` is given twice above the first heading; join the two, or add the heading of this one"
    table = above["key"]
    if not above["double"] and _is_in_a_change(lines, number):
        return f"`{key}` is given twice, because {NO_HEADING_OF_A_CHANGE}"
    if _holds_ids(table):
        return f"the id `{key}` is given twice; give this one another, like `{_free(key, lines)}`"
    missing = f"[[{table}]]" if above["double"] else f"[{_free(table, lines)}]"
    as_a_list = f'for several values, write one list, like {key} = ["1 May", "August"]'
    if key in ("during", "not_on"):  # No table begins with these, so its heading is not missing.
        return f"`{key}` is given twice; {as_a_list}"
    if key == "on":
        return f"`on` is given twice; {as_a_list}; if a new entry begins here, add a heading like {missing}"
    return (
        f"`{key}` is given twice below {above[0].partition('#')[0].strip()}, so a heading may be missing; "
        f"add one like {missing} above the lines that belong to this `{key}`"
    )


def _is_in_a_change(lines: list[str], number: int) -> bool:
    """Whether this line's table has a key that only a change can have."""
    before = takewhile(_is_no_heading, reversed(lines[:number]))
    table = [*before, *takewhile(_is_no_heading, lines[number:])]
    return any(re.match(r"""\s*(services\s*=\s*["'[]|(omit|cancel)\s*=\s*true)""", line) for line in table)


def _is_no_heading(line: str) -> bool:
    return not re.fullmatch(_HEADING, line.strip())


def _on_a_repeated_heading(table: str, lines: list[str]) -> str:
    if table.rpartition(".")[2] == "changes":
        return f"each change needs double brackets; write every such heading as [[{table}]]"
    if _holds_ids(table) or "." not in table:
        return f"[{table}] is given twice; remove this heading, and move its lines below the first one"
    return f"this id is given twice; give this one another, like [{_free(table, lines)}]"


def _holds_ids(table: str) -> bool:
    return table.rpartition(".")[2] in _TABLES_OF_IDS


def _free(key: str, lines: list[str]) -> str:
    """The key with a letter after it. With a number, it could be taken for an occurrence of a series."""
    stem, closing_quote = (key[:-1], key[-1]) if key.endswith(('"', "'")) else (key, "")
    last_part, text = stem.rpartition(".")[2], "\n".join(lines)
    letter = next((each for each in ascii_lowercase[1:] if f"{last_part}-{each}" not in text), "new")
    return f"{stem}-{letter}{closing_quote}"
