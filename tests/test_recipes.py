"""The recipes in examples/, run with their paths pointed at a temporary folder."""

import os
import socket
import subprocess
from pathlib import Path

import pytest
import yaml
from markdown_it import MarkdownIt

from http_checks import check_feed_is_served, check_pages_are_served, fetch
from support import BIN, EASTERCAL, EXAMPLES, need, running, sequences, snapshot, wait_for, write

pytestmark = pytest.mark.usefixtures("examples")


def recipe(name):
    text = (EXAMPLES / name).read_text()
    return text.replace("/opt/eastercal/.venv/bin/eastercal", EASTERCAL).replace(
        "/srv/calendars", str(Path.cwd())
    )


def in_an_empty_environment(command):
    done = subprocess.run(["/bin/sh", "-c", command], env={}, cwd="/", capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    assert any(name == "Pfarrfest" for name, _ in sequences(Path("public/gemeinde.ics")))
    return done.stdout


def test_cron_mails_once_after_an_edit():
    command = recipe("crontab").splitlines()[-1].split(maxsplit=5)[5]
    assert "(new)" in in_an_empty_environment(command)
    assert in_an_empty_environment(command) == ""
    write("parish.toml", Path("parish.toml").read_text("utf-8").replace("pentecost + 6", "pentecost + 13"))
    assert "Pfarrfest: moved" in in_an_empty_environment(command)
    assert in_an_empty_environment(command) == ""


def test_the_systemd_command():
    assert "\nTimeoutStartSec=" in recipe("eastercal.service")
    assert in_an_empty_environment(recipe("eastercal.service").partition("ExecStart=")[2]) == ""


def test_systemd_accepts_the_units():
    units = [write(name, recipe(name)).resolve() for name in ("eastercal.service", "eastercal.timer")]
    done = subprocess.run([need("systemd-analyze"), "verify", *units], capture_output=True, text=True)
    assert done.returncode == 0 and "eastercal" not in done.stderr


def step_of_the_workflow(job, step_id):
    steps = yaml.safe_load(recipe("github-pages.yml"))["jobs"][job]["steps"]
    [script] = (step["run"] for step in steps if step.get("id") == step_id)
    return script


def summary_of(script):
    summary = write("summary.md", "").resolve()
    environment = {
        "PATH": f"{BIN}:{os.environ['PATH']}",
        "HOME": str(Path.cwd()),
        "GITHUB_STEP_SUMMARY": summary,
    }
    subprocess.run(["/bin/sh", "-ec", script], env=environment, check=True)
    return summary.read_text("utf-8")


def test_a_pull_request_shows_its_edit_as_text_and_publishes_nothing(run):
    run("build")
    name = r"``` <img src=x> [a](b) $(exit 1) \n# c\r```"
    write(
        "school.toml", Path("school.toml").read_text("utf-8") + f'[feasts.x]\nname = "{name}"\ndate = "1 May"'
    )
    before = snapshot("public")
    summary = summary_of(step_of_the_workflow("preview", "preview"))
    [block] = MarkdownIt().parse(summary)
    assert block.type == "code_block" and "``` <img src=x> [a](b) $(exit 1)  # c ```" in block.content
    assert snapshot("public") == before


def test_the_workflow_hands_its_feeds_to_the_next_run():
    need("git")
    build = step_of_the_workflow("publish", "build")
    script = f"""
        git init -q --bare origin && git clone -q origin first && cp *.toml first && cd first
        echo '* text=auto' > .gitattributes && git add .
        {build}
        {build}
        cd .. && git clone -q origin second && cd second
        sed -i.old 's/pentecost + 6/pentecost + 13/' parish.toml
        {build}
    """
    assert "Parish fair: moved" in summary_of(script)
    assert Path("second/public/school.ics").read_bytes().endswith(b"\r\n")
    stored = subprocess.check_output(["git", "-C", "origin", "show", "HEAD:public/parish.ics"])
    assert stored == Path("second/public/parish.ics").read_bytes()
    assert {name for (name, _), count in sequences(Path("second/public/parish.ics")).items() if count} == {
        "Parish fair"
    }


def test_the_nginx_block(run):
    nginx = need("nginx")
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    temporary = "".join(
        f"{kind}_temp_path tmp;" for kind in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
    )
    own = r"add_header Strict-Transport-Security max-age=60; location ~* \.html$ { expires 1h; }"
    server = f"server {{ listen 127.0.0.1:{port}; root .; {own}\n{recipe('nginx.conf')} }}"
    types = "types { text/html html; text/css css; }"
    http = f"http {{ access_log off; {types} {temporary} {server} }}"
    write("nginx.conf", f"daemon off; master_process off; pid pid; events {{}} {http}")
    run("build")
    write("public/.eastercal-0.tmp", "half")
    write("public/ours.css", "body {}")
    address = f"http://127.0.0.1:{port}/calendars/"
    with running([nginx, "-p", str(Path.cwd()), "-c", "nginx.conf", "-e", "stderr"]):
        wait_for(Path("pid").exists)
        tag = check_feed_is_served(f"{address}gemeinde.ics", Path("public/gemeinde.ics"))
        assert fetch(address).headers["Content-Type"] == "text/html; charset=utf-8"
        assert fetch(f"{address}.eastercal-0.tmp").status == 404
        check_pages_are_served(f"{address}gemeinde/", Path("public/gemeinde"))
        check_pages_are_served(f"{address}st-annes/", Path("public/st-annes"))
        assert fetch(f"{address}ours.css").headers["Content-Type"] == "text/css"
        assert fetch(f"{address}gemeinde.ics").headers["Strict-Transport-Security"] == "max-age=60"
        elsewhere = fetch(f"http://127.0.0.1:{port}/feeds.toml")
        assert elsewhere.status == 200 and "Access-Control-Allow-Origin" not in elsewhere.headers
        run("build")
        assert fetch(f"{address}gemeinde.ics", If_None_Match=tag).status == 304


def test_git_keeps_the_line_endings_of_a_site_that_init_began(run):
    need("git")
    assert run("init site") == run("build site") == (0, "", "")
    script = "git init -q . && git -c core.autocrlf=true add . && git show :site/public/parish.ics"
    stored = subprocess.check_output(["/bin/sh", "-c", script], stderr=subprocess.DEVNULL)
    assert stored == Path("site/public/parish.ics").read_bytes()
    write("other/.gitattributes", "* text=auto\n")
    assert "*.ics -text" in run("init other").err
    assert Path("other/.gitattributes").read_text() == "* text=auto\n"
