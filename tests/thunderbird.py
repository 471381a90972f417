"""A real, headless Thunderbird, driven through Marionette. It can reach nothing but loopback."""

import json
import os
import socket
import subprocess
from contextlib import contextmanager

from support import need, running

SWITCHED_OFF = [
    "app.update.enabled", "browser.region.update.enabled", "calendar.timezone.useSystemTimezone",
    "datareporting.policy.dataSubmissionEnabled", "extensions.blocklist.enabled", "extensions.update.enabled",
    "mail.accounthub.enabled", "mail.inappnotifications.enabled", "mail.provider.enabled",
    "mail.shell.checkDefaultClient", "mailnews.start_page.enabled", "network.captive-portal-service.enabled",
    "network.connectivity-service.enabled", "network.manage-offline-status", "network.proxy.allow_bypass",
    "network.proxy.failover_direct", "offline.autoDetect", "toolkit.telemetry.enabled",
]  # fmt: skip
PREFERENCES = dict.fromkeys(SWITCHED_OFF, False) | {
    "calendar.timezone.local": "UTC",
    "network.dns.disabled": True,
    "network.proxy.type": 1,
    "network.proxy.http": "127.0.0.1",
    "network.proxy.ssl": "127.0.0.1",
    # With an account, it opens no set-up dialog.
    "mail.accountmanager.accounts": "account1",
    "mail.accountmanager.localfoldersserver": "server1",
    "mail.account.account1.server": "server1",
    "mail.server.server1.type": "none",
    "mail.server.server1.hostname": "Local Folders",
    "mail.server.server1.userName": "nobody",
}
SCRIPT = """
const [argument, answer] = arguments;
const { cal } = ChromeUtils.importESModule("resource:///modules/calendar/calUtils.sys.mjs");
const main = Services.wm.getMostRecentWindow("mail:3pane");
const pause = ms => new Promise(resume => main.setTimeout(resume, ms));
async function eventually(find) {
  for (let tries = 0; tries < 600; tries++, await pause(100)) {
    const found = await find();
    if (found) return found;
  }
  throw new Error(`never true: ${find}`);
}
const calendar = () => cal.manager.getCalendars().find(each => each.type == "ics");
(async () => { BODY })().then(value => answer({ value }), error => answer({ error: String(error) }));
"""
WIZARD = """
await eventually(() => main.document.getElementById("tabmail")?.tabModes?.calendar);
cal.window.openCalendarWizard(main);
const wizard = await eventually(() => [...Services.wm.getEnumerator(null)].find(
  each => each.location.href.includes("calendar-creation") && each.document.readyState == "complete"));
await pause(500);
const field = id => wizard.document.getElementById(id);
const proceed = () => field("calendar-creation-dialog").getButton("accept").click();
field("calendar-type").value = "network";
proceed();
field("network-location-input").value = argument;
field("network-nocredentials-checkbox").click();
wizard.checkRequired();
proceed();
await eventually(() => field("network-calendar-list").children.length);
proceed();
await eventually(calendar);
"""
EVENTS = """
const items = await calendar().getItemsAsArray(Ci.calICalendar.ITEM_FILTER_TYPE_EVENT, 0, null, null);
const zone = cal.timezoneService.getTimezone(argument);
const show = moment => (moment.isDate ? moment : moment.getInTimezone(zone)).icalString;
return items.map(item => [show(item.startDate), show(item.endDate), item.title]);
"""


class Thunderbird:
    def __init__(self, driver):
        self.driver = driver

    def run(self, body, argument=None):
        result = self.driver.execute_async_script(SCRIPT.replace("BODY", body), [argument], sandbox="system")
        assert "error" not in result, result["error"]
        return result.get("value")

    def subscribe(self, address):
        """As a person does: New Calendar, On the Network."""
        self.run(WIZARD, address)

    def events(self, zone="UTC"):
        """Start, exclusive end and title, as someone in that zone sees them."""
        return sorted(map(tuple, self.run(EVENTS, zone)))


@contextmanager
def thunderbird(folder):
    program = need("thunderbird")
    from marionette_driver.marionette import Marionette

    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    with socket.socket() as proxy:  # it never listens, so whatever is not for loopback is refused
        proxy.bind(("127.0.0.1", 0))
        ports = {f"network.proxy.{scheme}_port": proxy.getsockname()[1] for scheme in ("http", "ssl")}
        preferences = PREFERENCES | ports | {"marionette.port": port}
        lines = (
            f"user_pref({json.dumps(key)}, {json.dumps(value)});\n" for key, value in preferences.items()
        )
        folder.mkdir()
        (folder / "user.js").write_text("".join(lines))
        flags = [
            "--headless",
            "--marionette",
            "--remote-allow-system-access",
            "--no-remote",
            "--profile",
            folder,
        ]
        environment = {"PATH": os.environ["PATH"], "HOME": str(folder), "MOZ_CRASHREPORTER_DISABLE": "1"}
        with running(
            [program, *flags], env=environment, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
        ):
            driver = Marionette("127.0.0.1", port=port)
            driver.raise_for_port(timeout=120)
            driver.start_session()
            driver.set_context("chrome")
            driver.timeout.script = 180
            yield Thunderbird(driver)
            driver.delete_session()
