"""Web addresses, as people type them and as a URI must spell them."""

import re
from urllib.parse import quote as percent_encode
from urllib.parse import urlsplit

from eastercal.errors import InputError, quote
from eastercal.values.text import line

_SAFE_EVERYWHERE = "%:!$&'()*+,;="
"""Beside letters and digits, RFC 3986 allows these signs in a user's name, a path, a query and a fragment."""


def parse_url(text: str) -> str:
    """An http or https address, in the ASCII that a URI allows."""
    try:
        address = urlsplit(re.sub("(?i)^webcal:", "https:", line(text)))
        user, at, host = address.netloc.rpartition("@")
        host = _ascii_host(host)
        valid = address.scheme in ("http", "https") and address.hostname and address.port != 0
    except ValueError:
        valid = False
    if not valid or re.search(r'[ "<>\\]', user + host):
        raise InputError(f"{quote(text)} is not a web address; write one like `https://example.org/feasts/`")
    return address._replace(
        netloc=_encoded(user, "") + at + _encoded(host, "[]"),
        path=_encoded(address.path, "@/"),
        query=_encoded(address.query, "@/?"),
        fragment=_encoded(address.fragment, "@/?"),
    ).geturl()


def _encoded(text: str, also_safe: str) -> str:
    """A percent sign stays only where it begins an escape."""
    return percent_encode(re.sub("%(?![0-9A-Fa-f]{2})", "%25", text), safe=_SAFE_EVERYWHERE + also_safe)


def _ascii_host(host: str) -> str:
    if host.isascii():
        return host.encode("idna").decode()  # This only checks the length of each label.
    import idna  # Few addresses need it.

    # Python's own codec is IDNA 2003, which turns ß into ss: another domain, and someone else's.
    name, colon, port = host.partition(":")
    labels = idna.uts46_remap(name, std3_rules=False).split(".")
    spelt = (label if label.isascii() else idna.alabel(label).decode() for label in labels)
    return _ascii_host(".".join(spelt) + colon + port.encode("ascii").decode())
