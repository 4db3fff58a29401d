"""The judge alone: no link, and a display that is a row of a table."""

from dataclasses import dataclass, field, replace

import pytest

from custom_components.pioneer_plasma.pdp import (
    FaultRecord,
    PowerState,
    Shutdown,
    ShutdownMemory,
)
from custom_components.pioneer_plasma.pdp.display.shutdowns.judge import judge
from custom_components.pioneer_plasma.pdp.display.shutdowns.knowledge import (
    Knowledge,
    recall,
    to_keep,
)
from custom_components.pioneer_plasma.pdp.display.shutdowns.observation import (
    Observation,
    Occasion,
    Sent,
)
from custom_components.pioneer_plasma.pdp.families import Evidence, Power

LOGS = {"pd": "power_downs", "sd": "shutdowns", "main": "main_board"}
PARTS = frozenset({"code", "count", *LOGS.values()})
RESTART = "our restart"
OLD = "scan@3 address@2 scan@1"


def log(text):
    """Records as `cause` or `cause@hours`, newest first."""
    words = [each.partition("@") for each in text.split()]
    return tuple(FaultRecord(it, None, "", int(at or 100), 0) for it, _, at in words)


@dataclass(frozen=True)
class Shows:
    """What a display replies at one poll. None is no reply.

    `then` is what it shows instead from the second observation on.
    """

    state: str = "on"
    code: str | None = "none"
    count: int | None = 10
    pd: str | None = ""
    sd: str | None = ""
    main: str | None = ""
    hours: int = 100
    sent: Sent = Sent.NOTHING
    # The seconds since the poll before. By default the logs are due.
    after: float = 30
    then: Shows | None = None

    def observe(self, at, reliable):
        texts = {name: getattr(self, short) for short, name in LOGS.items()}
        given = {"code": self.code, "count": self.count, **texts}
        everything = Observation(
            at,
            Power(self.state == "on", PowerState(self.state), Evidence.REPORTED),
            reliable,
            Occasion.POLL,
            self.sent,
            self.hours,
            self.code and Shutdown(self.code),
            self.hours * 60,
            self.count,
            {name: log(text) for name, text in texts.items() if text is not None},
            failed=frozenset(part for part in PARTS if given[part] is None),
        )
        unread = {"code": None, "count": None, "logs": {}, "failed": frozenset()}
        status = replace(everything, unasked=PARTS, **unread)
        # A television's code comes with its status.
        return status.including(everything, () if reliable else {"code"}), everything


@dataclass
class Court:
    reliable: bool
    known: Knowledge = field(default_factory=Knowledge)
    at: float = 0
    announced: list = field(default_factory=list)
    asked: list = field(default_factory=list)

    def poll(self, shows):
        self.at += shows.after
        seen, everything = shows.observe(self.at, self.reliable)
        while parts := (verdict := judge(self.known, seen)).read_next:
            self.asked.append(set(parts))
            if "status" in parts:
                shows = shows.then or shows
                status, everything = shows.observe(self.at, self.reliable)
                seen = status.after(seen, parts)
            seen = seen.including(everything, parts & seen.unasked)
        self.known, self.verdict = verdict.known, verdict
        self.announced += [each.cause for each in verdict.shutdowns]

    def hear(self, polls):
        for each in polls:
            if each == RESTART:
                self.known = recall(to_keep(self.known))
            else:
                self.poll(each)
        return self

    @property
    def outcome(self):
        return self.verdict.cause or self.verdict.state, " ".join(self.announced)


def on(**shown):
    return Shows(**shown)


def off(**shown):
    return Shows("standby", **shown)


def fault(code="y_sus", **shown):
    return Shows("fault", code, **shown)


Y = fault(pd="y_sus")
Y8 = " ".join(["y_sus"] * 8)
BEGUN = on(pd=OLD)
Y_ON_OLD = fault(pd=f"y_sus {OLD}")

# The polls, the state or cause in the end, and what was announced.
EVERY_DISPLAY = {
    "what was there at set-up": ([Y_ON_OLD] * 2, "y_sus", ""),
    "a trip": ([on(), Y, Y, RESTART, Y], "y_sus", "y_sus"),
    "a trip and a start, unseen": (
        [on(), RESTART, on(count=11, pd="y_sus")],
        "on",
        "y_sus",
    ),
    "a second trip between polls": (
        [on(), Y, fault(count=11, pd="y_sus y_sus")],
        "y_sus",
        "y_sus y_sus",
    ),
    "a second trip that is not counted as a start": (
        [on(), Y, fault(pd="y_sus y_sus")],
        "y_sus",
        "y_sus y_sus",
    ),
    "a full log and a standing meter": (
        [on(pd=Y8), fault(pd=Y8), fault(count=11, pd=Y8)],
        "y_sus",
        "y_sus y_sus",
    ),
    "one blank log": (
        [BEGUN, RESTART, on(then=BEGUN), RESTART, BEGUN],
        "on",
        "",
    ),
    "one blank log at set-up": ([on(then=BEGUN), RESTART, BEGUN], "on", ""),
    "one blank log at set-up, and a trip at once": (
        [on(then=BEGUN), replace(Y_ON_OLD, after=5)],
        "y_sus",
        "y_sus",
    ),
    "one blank log at set-up in standby": (
        [off(then=off(pd=OLD)), *[on(count=11, pd=OLD)] * 2],
        "on",
        "",
    ),
    "one blank log at set-up, and then no count": (
        [on(then=BEGUN), replace(Y_ON_OLD, count=None)],
        "y_sus",
        "y_sus",
    ),
    "two trips just after set-up, and the count only later": (
        [
            on(),
            fault(count=None, pd="y_sus y_sus"),
            fault(count=11, pd="y_sus y_sus"),
        ],
        "y_sus",
        "y_sus y_sus",
    ),
    "a log that is blank for long, and comes back": (
        [BEGUN, RESTART, on(), on(), RESTART, on(pd=OLD, count=12)],
        "on",
        "",
    ),
    "a log that comes back with one more": (
        [BEGUN, RESTART, on(), on(), RESTART, on(pd=f"y_sus {OLD}", count=11)],
        "on",
        "y_sus",
    ),
    "an erased log that grows": (
        [BEGUN, RESTART, on(after=1), on(count=11, pd="y_sus")],
        "on",
        "y_sus",
    ),
    "another board's log": (
        [BEGUN, RESTART, *[on(count=11, pd="x_sus@900 x_sus@800")] * 3],
        "on",
        "",
    ),
    "another board's full log": (
        [BEGUN, RESTART, *[on(count=11, pd=Y8)] * 3],
        "on",
        "",
    ),
    "eight trips that push all old records out": (
        [BEGUN, RESTART, on(count=18, pd=Y8)],
        "on",
        Y8,
    ),
    "a count of 0 in a fault": (
        [on(), Y, *[replace(Y, count=0, after=5)] * 2, Y],
        "y_sus",
        "y_sus",
    ),
    "a count that is 0 for long, and comes back": (
        [on(), Y, *[replace(Y, count=0)] * 4, RESTART, Y],
        "y_sus",
        "y_sus",
    ),
    "a count that leaps in a fault": (
        [on(), Y, *[replace(Y, count=9999)] * 4],
        "y_sus",
        "y_sus",
    ),
    "a start just after the status": (
        [on(), Y, replace(Y, count=11, then=on(count=11, pd="y_sus"))],
        "on",
        "y_sus",
    ),
    "one status that says on": ([on(), Y, on(pd="y_sus", then=Y), Y], "y_sus", "y_sus"),
    "one status that says fault": ([on(), fault(then=on())], "on", ""),
    "one shutdown in two logs": (
        [on(), fault(pd="y_sus", main="power_supply")],
        "y_sus",
        "y_sus",
    ),
    "a start while the second observation is read": (
        [
            on(),
            RESTART,
            fault(
                pd="y_sus",
                main="power_supply",
                then=fault(
                    pd="y_sus",
                    main="power_supply",
                    count=None,
                    then=on(count=11, pd="y_sus", main="power_supply"),
                ),
            ),
        ],
        "on",
        "y_sus",
    ),
    "two logs that are read far apart": (
        [
            on(),
            fault(pd="y_sus", main=None),
            on(count=15, pd="y_sus", main=None),
            RESTART,
            on(count=15, pd="y_sus", main="power_supply"),
        ],
        "on",
        "y_sus",
    ),
    "a main board that logs it later": (
        [on(), Y, fault(pd="y_sus", main="power_supply")],
        "y_sus",
        "y_sus",
    ),
    "a log that was unread, and has a shutdown of its own": (
        [
            on(),
            fault(pd="y_sus", main=None),
            on(count=12, pd="y_sus", main=None),
            on(count=12, pd="y_sus", main="fan_stopped"),
        ],
        "on",
        "y_sus fan_stopped",
    ),
    "an earlier shutdown in a log that was unread": (
        [
            on(),
            RESTART,
            fault(count=11, pd="y_sus", sd=None),
            fault(count=11, pd="y_sus", sd="overheating"),
        ],
        "y_sus",
        "y_sus overheating",
    ),
    "two causes from one run": (
        [on(), RESTART, on(count=11, sd="overheating", main="fan_stopped")],
        "on",
        "overheating",
    ),
    "two causes from two runs": (
        [on(), RESTART, on(count=12, pd="y_sus@1", sd="supply_dip@2")],
        "on",
        "y_sus supply_dip",
    ),
    "two causes, and no count": (
        [
            on(count=None),
            off(count=None),
            *[on(count=None, pd="y_sus@1", main="fan_stopped")] * 2,
        ],
        "on",
        "y_sus fan_stopped",
    ),
    "a record that is written at the next start": (
        [on(), fault(), on(count=11, pd="y_sus")],
        "on",
        "y_sus",
    ),
    "PON that is ignored": (
        [on(), Y, replace(Y, sent=Sent.ON_LONG_AGO)],
        "y_sus",
        "y_sus",
    ),
}
RELIABLE_STATUS = {
    "a fault that nothing names": (
        [on(), fault("none")],
        "unidentified",
        "unidentified",
    ),
    "a cause that is read only later": (
        [on(), fault(None, pd=None), Y],
        "y_sus",
        "unidentified",
    ),
    "a kept code does not name the main board's fault": (
        [on(code="y_sus"), fault(main="fan_stopped")],
        "fan_stopped",
        "fan_stopped",
    ),
    "PON that ends in a fault, with no count": (
        [on(count=None), fault(count=None), fault(count=None, sent=Sent.ON_LONG_AGO)],
        "y_sus",
        "y_sus y_sus",
    ),
    "a trip and a start that no poll saw, and then a plain evening": (
        [on(), off(count=11, pd="y_sus"), RESTART, off(count=11, pd="y_sus")],
        "standby",
        "y_sus",
    ),
    "both boards log a failed start after a plain evening": (
        [on(), off(), fault(count=11, pd="y_sus", main="power_supply")],
        "y_sus",
        "y_sus",
    ),
}
TELEVISION = {
    "a plain evening": ([on(), off()], "standby", ""),
    "the main board's fault": (
        [on(), off(main="fan_stopped")],
        "fan_stopped",
        "fan_stopped",
    ),
    "its log cannot be read": ([on(), off(main=None)], None, ""),
    "its code cannot be read": ([on(), off(code=None)], None, ""),
    "its log is read later": (
        [on(), off(main=None), off(main="fan_stopped")],
        "fan_stopped",
        "fan_stopped",
    ),
    "its log cannot be read after our POF": (
        [on(), off(main=None, sent=Sent.OFF), off(main=None)],
        "standby",
        "",
    ),
    "it may have run since, also after a restart": (
        [on(), *[RESTART, off(count=11, main="fan_stopped")] * 2],
        None,
        "fan_stopped",
    ),
    "each of two runs has its record": (
        [on(), RESTART, off(count=11, pd="y_sus", main="fan_stopped@101")],
        "fan_stopped",
        "y_sus fan_stopped",
    ),
    "a code that is left over": (
        [on(code="y_sus", pd="y_sus"), RESTART, Y],
        "standby",
        "",
    ),
    "a kept code, and a new record": (
        [on(code="y_sus", pd="y_sus@1"), fault(pd="y_sus y_sus@1")],
        "y_sus",
        "y_sus",
    ),
    "the old code again, and no new record": ([on(pd="y_sus"), Y], None, ""),
    "a code from long before set-up": ([fault(pd="y_sus@99")] * 2, "standby", ""),
}


@pytest.mark.parametrize(
    ("reliable", "polls", "state", "announced"),
    [
        pytest.param(reliable, *row, id=f"{kind}: {name}")
        for kind, reliable, table in (
            ("CMX", True, EVERY_DISPLAY | RELIABLE_STATUS),
            ("television", False, EVERY_DISPLAY | TELEVISION),
        )
        for name, row in table.items()
    ],
)
def test_outcome(reliable, polls, state, announced):
    assert Court(reliable).hear(polls).outcome == (state, announced)


@pytest.mark.parametrize(
    ("hours", "believed"),
    [
        ([101], 101),
        ([0, 0], 100),
        ([0, 0, 0], 0),
        ([0, 0, 100, 0, 0], 100),
        ([0, 0, 0, 101], 101),
        ([9999, 9999], 100),
        ([9999, 9999, 10000], 10000),
    ],
)
def test_meter_is_believed_once_it_grows_or_has_persisted(hours, believed):
    court = Court(True).hear([on(), *(on(hours=each) for each in hours)])
    assert court.known.hours.value == believed


@pytest.mark.parametrize(
    ("before", "shows", "asked"),
    [
        (on(), on(), []),
        (on(), off(), []),
        (Y, replace(Y, after=5), [{"count"}]),
        (on(), Y, [PARTS, {"status", "code", "count"}]),
    ],
)
def test_reads_no_more_than_it_needs(before, shows, asked):
    court = Court(True).hear([before])
    court.asked.clear()
    assert court.hear([shows]).asked == asked


def test_count_that_never_agrees_does_not_hide_a_fault():
    shows = None
    for count in range(16, 10, -1):
        shows = replace(Y, count=count, then=shows)
    court = Court(True).hear([on(), shows])
    assert (court.outcome, court.known.count.value) == (("y_sus", "y_sus"), 10)


def test_power_that_never_agrees_is_unknown():
    shows = None
    for code, state in [("y_sus", "fault"), ("none", "on")] * 2 + [("y_sus", "fault")]:
        shows = Shows(state, code, count=11, then=shows)
    assert Court(True).hear([on(), shows]).outcome == (None, "")


def test_memory_of_the_last_release_awaits_its_record():
    counted = Shutdown("y_sus", None, 100)
    logs = {name: [] for name in LOGS.values()}
    memory = ShutdownMemory(True, counted, True, None, logs, [counted])
    court = Court(True, recall(memory)).hear([Y, on(count=11, pd="y_sus")])
    assert court.outcome == ("on", "")
