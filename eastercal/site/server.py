"""Serving a built site over HTTP. Needs the extra `serve`."""

import gzip
import os
import re
import socket
import threading
from collections.abc import Callable
from contextlib import suppress
from email.utils import formatdate, mktime_tz, parsedate_tz
from functools import lru_cache
from hashlib import sha256
from pathlib import Path
from typing import NamedTuple
from urllib.parse import quote as percent_encode

import uvicorn
from starlette.applications import Starlette
from starlette.datastructures import Headers
from starlette.requests import Request
from starlette.responses import PlainTextResponse, RedirectResponse, Response
from starlette.routing import Route

from eastercal.errors import InputError, quote
from eastercal.schema.site_config import INDEX
from eastercal.site.rebuilder import Rebuilder, file_stamp

POLL_SECONDS = 0.5
GRACE_SECONDS = 4
"""How long clients may go on reading once the server has been told to stop."""

_TYPES = {".ics": "text/calendar", ".html": "text/html", ".json": "application/json"}
_HEADERS = {
    "Access-Control-Allow-Origin": "*",  # for a calendar widget on another site
    "Cache-Control": "no-cache",
    "Vary": "Accept-Encoding",
    "X-Content-Type-Options": "nosniff",
}


class _File(NamedTuple):
    content: bytes
    packed: bytes
    tag: str
    modified: int


@lru_cache(maxsize=16)  # Without this, each request would hash and compress its file again.
def _read(path: Path, stamp: tuple[int, ...]) -> _File:
    with path.open("rb") as file:  # once, so that the body and its headers are of the same file
        content, modified = file.read(), int(os.fstat(file.fileno()).st_mtime)
    return _File(
        content, gzip.compress(content, 6, mtime=0), f'"{sha256(content).hexdigest()[:32]}"', modified
    )


def _client_has(file: _File, asked: Headers) -> bool:
    """Whether the client has this version. A date counts only where it sends no tag (RFC 9110, 13.1.3)."""
    if (tags := asked.get("If-None-Match")) is not None:
        return file.tag in tags or tags == "*"
    with suppress(ValueError, OverflowError):
        since = parsedate_tz(asked.get("If-Modified-Since", ""))
        return since is not None and mktime_tz(since) >= file.modified
    return False


def _takes_gzip(asked: Headers) -> bool:
    wanted = {}
    for item in asked.get("Accept-Encoding", "").lower().replace(" ", "").split(","):
        coding, _, weight = item.partition(";")
        wanted[coding] = not re.fullmatch(r"q=0(\.0*)?", weight)
    return wanted.get("gzip", wanted.get("*", False))


def make_app(rebuilder: Rebuilder) -> Starlette:
    def respond(request: Request) -> Response:
        name = request.path_params["name"] or INDEX
        if path := rebuilder.build.published.get(name):
            with suppress(FileNotFoundError):
                file = _read(path, file_stamp(path))
                # The tag is weak, since the same one goes out with and without gzip.
                headers = _HEADERS | {
                    "ETag": f"W/{file.tag}",
                    "Last-Modified": formatdate(file.modified, usegmt=True),
                }
                if _client_has(file, request.headers):
                    return Response(status_code=304, headers=headers)
                headers["Content-Type"] = f"{_TYPES[path.suffix]}; charset=utf-8"
                if _takes_gzip(request.headers):
                    return Response(file.packed, headers=headers | {"Content-Encoding": "gzip"})
                return Response(file.content, headers=headers)
        key = name.removesuffix("/")
        if f"{key}.ics" in rebuilder.build.published:
            # The address is relative, because a proxy may publish the site in a folder.
            return RedirectResponse(
                f"{'./' if key == name else '../'}#{percent_encode(key)}", status_code=302
            )
        return PlainTextResponse("Not found\n", status_code=404)

    return Starlette(routes=[Route("/{name:path}", respond)])


def serve(start: Callable[[], Rebuilder], host: str, port: int, ready: Callable[[str], object]) -> None:
    """Serve until interrupted. `start` builds the site once the port is ours; `ready` is told the address."""
    try:
        family, *_, address = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)[0]
    except (socket.gaierror, UnicodeError):
        raise InputError(f"unknown host {quote(host)}; name an address of this machine") from None
    stop = threading.Event()
    with socket.create_server(address, family=family) as listener:
        # Connections inherit this. Without it, each answer on a kept-alive one waits for a delayed ACK.
        listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        rebuilder = start()

        def keep_current() -> None:
            while not stop.wait(POLL_SECONDS):
                rebuilder.refresh()

        ready(f"http://{f'[{host}]' if ':' in host else host}:{listener.getsockname()[1]}/")
        threading.Thread(target=keep_current, daemon=True).start()
        config = uvicorn.Config(
            make_app(rebuilder), log_level="error", timeout_graceful_shutdown=GRACE_SECONDS
        )
        try:
            uvicorn.Server(config).run([listener])
        finally:
            stop.set()
