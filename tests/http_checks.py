"""What any web server must do with a feed."""

import gzip
from http.client import HTTPConnection
from urllib.parse import urlsplit


def fetch(address, method="GET", **headers):
    parts = urlsplit(address)
    connection = HTTPConnection(parts.netloc, timeout=30)
    try:
        connection.request(
            method, parts.path, headers={key.replace("_", "-"): v for key, v in headers.items()}
        )
        response = connection.getresponse()
        response.body = response.read()
        return response
    finally:
        connection.close()


def check_feed_is_served(address, path):
    content, plain = path.read_bytes(), fetch(address)
    assert (plain.status, plain.body) == (200, content)
    assert plain.headers["Content-Type"] == "text/calendar; charset=utf-8"
    head = fetch(address, "HEAD")
    assert (head.status, head.headers["Content-Length"]) == (200, str(len(content)))
    packed = fetch(address, Accept_Encoding="gzip")
    assert gzip.decompress(packed.body) == content and "Accept-Encoding" in packed.headers["Vary"]
    for tag in plain.headers["ETag"], head.headers["ETag"], packed.headers["ETag"]:
        assert fetch(address, If_None_Match=f'"other", {tag}').status == 304
    assert fetch(address, If_None_Match='"other"').status == 200
    assert fetch(address, If_None_Match="*").status == 304
    assert fetch(address, Accept_Encoding="gzip;q=0").body == content
    assert fetch(address, If_Modified_Since=plain.headers["Last-Modified"]).status == 304
    for since in "Sat, 01 Jan 2000 00:00:00 GMT", "soon":
        assert fetch(address, If_Modified_Since=since).status == 200
    assert plain.headers["Access-Control-Allow-Origin"] == "*"
    assert plain.headers["Cache-Control"] == "no-cache"
    return plain.headers["ETag"]


def check_pages_are_served(address, folder):
    types = {".html": "text/html; charset=utf-8", ".json": "application/json; charset=utf-8"}
    pages = list(folder.iterdir())
    assert len(pages) >= 4
    for path in pages:
        answer = fetch(address + path.name)
        assert (answer.body, answer.headers["Content-Type"]) == (path.read_bytes(), types[path.suffix])
        assert answer.headers["Access-Control-Allow-Origin"] == "*"
