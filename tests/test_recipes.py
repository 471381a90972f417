"""The recipes in examples/ and in the docs, run with their paths pointed at a temporary folder."""

import os
import re
import socket
import subprocess
from pathlib import Path

import pytest
import yaml
from markdown_it import MarkdownIt

from http_checks import check_feed_is_served, check_pages_are_served, fetch
from support import (
    BIN,
    EASTERCAL,
    EXAMPLES,
    ROOT,
    blocks_of,
    need,
    read_feed,
    running,
    save,
    sequences,
    snapshot,
    text_of,
    wait_for,
    write,
)

pytestmark = pytest.mark.usefixtures("examples")


def recipe(name):
    return with_own_paths((EXAMPLES / name).read_text())


def with_own_paths(text):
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


def test_the_crontab_says_where_mail_goes_and_that_it_is_in_utf_8():
    settings = dict(re.findall(r"(?m)^(\w+)=(.*)", recipe("crontab")))
    assert "@" in settings["MAILTO"] and "charset=utf-8" in settings["CONTENT_TYPE"]


def test_cron_can_keep_a_log_instead():
    [line] = re.findall(r"(?m)^17 3 \* \* \* (.*>>.*)", text_of("publishing.md"))
    assert in_an_empty_environment(with_own_paths(line)) == ""
    assert "(new)" in Path("eastercal.log").read_text("utf-8")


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


def summary_of(script, status=0, keep_going=""):
    summary = write("summary.md", "").resolve()
    environment = {
        "PATH": f"{BIN}:{os.environ['PATH']}",
        "HOME": str(Path.cwd()),
        "GITHUB_STEP_SUMMARY": summary,
        "GITHUB_ENV": Path("variables").resolve(),
        **yaml.safe_load(recipe("github-pages.yml"))["env"],
        "KEEP_GOING": keep_going,
    }
    assert subprocess.run(["/bin/sh", "-ec", script], env=environment).returncode == status
    return summary.read_text("utf-8")


def test_the_workflow_needs_no_variable_that_a_fork_lacks():
    assert "vars." not in recipe("github-pages.yml") and "secrets." not in recipe("github-pages.yml")


@pytest.mark.parametrize("step", [("preview", "preview"), ("publish", "build")])
def test_warnings_and_errors_are_in_the_summary(step):
    need("git")
    script = "git init -q --bare origin; git clone -q origin clone; cp *.toml clone; cd clone\n"
    script += step_of_the_workflow(*step)
    right = Path("catholic-parish.toml").read_text("utf-8")
    write("catholic-parish.toml", f'{right}\n[[changes]]\nat = "St Jonh"\non = "sunday"\nomit = true')
    assert re.search("(?m)^    warning: .*St Jonh", summary_of(script))
    write("catholic-parish.toml", f"{right}\nbroken")
    assert "    error: " in summary_of(f"rm -rf origin clone; {script}", status=2)
    assert not subprocess.check_output(["git", "-C", "origin", "branch"])


def test_with_keep_going_the_workflow_publishes_and_then_fails():
    need("git")
    steps = yaml.safe_load(recipe("github-pages.yml"))["jobs"]["publish"]["steps"]
    assert steps[-2]["uses"].startswith("actions/deploy-pages")
    build = steps[3]["run"]
    script = f"""
        git init -q --bare origin && git clone -q origin first && cp *.toml first && cd first && git add .
        {build}
        cd .. && git clone -q origin second && cd second
        echo broken >> school.toml && sed -i.old 's/pentecost + 6/pentecost + 13/' parish.toml
        {build}
    """
    summary = summary_of(script, keep_going="--keep-going")
    assert "Parish fair: moved" in summary and "school.toml is not used; its last good copy" in summary
    assert subprocess.check_output(["git", "-C", "origin", "show", "HEAD:public/parish.ics"]).count(
        b"SEQUENCE:1"
    )
    summary_of(f". ./variables; {steps[-1]['run']}", status=2)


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


def test_the_readme_has_the_cron_line_of_the_recipe():
    assert (EXAMPLES / "crontab").read_text().splitlines()[-1] in (ROOT / "README.md").read_text("utf-8")


@pytest.fixture
def answers():
    blocks = blocks_of(text_of("how-do-i.md"))
    for _, block in blocks:
        save(block)
    return blocks


def titles_and_places(path):
    return {
        (e.summary.value, e.location.value if "location" in e.contents else "")
        for e in read_feed(path).values()
    }


def test_each_of_two_churches_gets_its_own_funerals_and_all_the_churchs_days(run, answers):
    new = 'funeral-ng = { name = "Funeral of Jo Ng", date = 2027-04-06, location = "St. Mary’s" }'
    write("churches.toml", Path("churches.toml").read_text("utf-8") + new)
    assert run("build --today 2027-01-01") == (0, "", "")
    marys, johns = (titles_and_places(Path(f"public/{key}.ics")) for key in ("st-marys", "st-johns"))
    assert marys - johns == {("Mass", "St Mary's, High Street"), ("Funeral of Jo Ng", "St. Mary’s")}
    assert johns - marys == {("Mass", "St John's"), ("Funeral of Sam Lee", "St John's")}
    assert ("Easter Sunday", "") in marys & johns


def test_the_dioceses_cron_line_outlasts_a_typo(answers):
    [line] = (block for kind, block in answers if kind == "cron")
    command = f"{with_own_paths(line).split(maxsplit=5)[5].strip()} --today 2027-01-01"

    def cron():
        return subprocess.run(["/bin/sh", "-c", command], env={}, cwd="/", capture_output=True, text=True)

    assert cron().returncode == 0 and cron().stdout == ""
    assert {("Cancelled: Mass", "St Anne's"), ("Cancelled: Mass", "St Bede's")} < titles_and_places(
        Path("diocese/all-parishes.ics")
    )
    write("st-anne.toml", Path("st-anne.toml").read_text("utf-8").replace('"sunday"', '"sundy"'))
    write(
        "st-bede.toml",
        Path("st-bede.toml").read_text("utf-8") + "[[changes]]\non = 2027-02-07\ncancel = true",
    )
    done = cron()
    assert done.returncode == 2 and done.stderr.endswith("is used in: st-anne, all-parishes)\n")
    assert Path("diocese/all-parishes.ics").read_bytes().count(b"STATUS:CANCELLED") == 3
    assert "now cancelled  once: Sun 7 Feb 2027, by st-bede.toml line 5" in done.stdout


def test_the_rota_from_its_first_build_through_a_closure_and_a_joint_holy_week(run):
    blocks = [
        block for _, block in blocks_of(text_of("how-do-i.md")) if re.match("# .*benefice.*toml", block)
    ]
    rota, site, holy_week, closure = blocks

    def build(block):
        save(block)
        result = run("build benefice-feeds.toml --report --today 2026-12-28")
        assert (result.status, result.err) == (0, "")
        assert run("build benefice-feeds.toml --report --today 2026-12-29") == (0, "", "")
        return result.out

    def timed(key, first, last):
        found = read_feed(Path(f"benefice/{key}.ics")).values()
        days = ((f"{each.dtstart.value:%F}", each) for each in found if "location" in each.contents)
        return [f"{day[5:]} {each.location.value}" for day, each in days if first <= day <= last]

    save(rota)
    assert "note: " not in build(site)
    assert timed("st-marys", "2027-01-24", "2027-01-31") == ["01-24 St Mary's", "01-31 St John's"]
    assert timed("st-johns", "2027-01-24", "2027-01-31") == ["01-24 St John's", "01-31 St John's"]

    untouched = snapshot("benefice")[Path("benefice/st-johns.ics")]
    mail = build(closure)
    assert mail.startswith("In st-marys and all-churches\n  dropped") and "note: " not in mail
    assert timed("st-marys", "2027-05-10", "2027-06-20") == ["05-30 St John's"]
    assert snapshot("benefice")[Path("benefice/st-johns.ics")] == untouched

    mail = build(holy_week)
    assert mail.startswith("In all 3 feeds\n  added    The Lord's Supper, 19:00, St Mary's, joint")
    assert "note: " not in mail and "Edited in" not in mail
    for key in "st-marys", "st-johns", "all-churches":
        assert timed(key, "2027-03-22", "2027-03-28") == [
            "03-25 St Mary's",
            "03-26 St John's",
            "03-28 St Mary's",
        ]
        assert set(sequences(Path(f"benefice/{key}.ics")).values()) == {0}

    mail = build(closure.replace("10 May to 20 June", "1 March to 11 April"))
    assert "leaves `supper` on Thu 25 Mar 2027, `communion` on Sun 28 Mar 2027 in that place" in mail
