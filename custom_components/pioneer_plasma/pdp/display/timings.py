"""Every timing and limit of `display/` that is the same for all families.

Times are in seconds. Those that depend on the display are in its family's `Timings`.
"""

import math

# The default poll interval, with room for a poll that comes late.
POLL_GAP = 6.0
# On a busy line all polls are further apart than POLL_GAP. This many such gaps in one
# silence count as an outage. A damaged reply is more likely noise, and counts for less.
LONG_GAPS_IN_AN_OUTAGE = 3
WEIGHT_OF_DAMAGE = 0.25
# A set whose standby is silent may still answer for a moment after it goes off.
LASTING_STANDBY = 60.0

# The wait before a query is retried, after each failure in a row.
BACKOFF_IF_ONCE_ANSWERED = (0.0, 0.0, 20.0, 60.0)
BACKOFF_IF_NEVER_ANSWERED = (120.0, 600.0, 3600.0)
# Reading a television's setting costs two commands, so those give up sooner.
BACKOFF_IF_ON_DEMAND = (0.0, 30.0, 300.0, math.inf)
# A query that failed this shortly before an outage was probably not to blame.
EDGE_OF_OUTAGE = 30.0

# How often a request that gets no reply is sent to a display that is not pausing.
MAX_SENDS = 3
# The wait between two retries while a display pauses.
RETRY_PAUSE = 1.0
# The waits before the first read-backs of an unchanged setting. RETRY_PAUSE follows.
READ_BACK_PAUSES = (0.0, 0.2, 0.4, 0.9)
# How long a command that got no echo is read back, before it is sent again.
WAIT_WITHOUT_ECHO = 1.5
# After a write, a television shows its own message for longer than this. A read-back
# then adds nothing to the picture.
OWN_MESSAGE_LASTS = 2.0
# An action waits this long at most: a warm-up and several pauses, on a long chain.
MAX_WAIT = 90.0
# Closing tries for this long to show a television's messages again.
CLOSE_WAIT = 12.0
# More requests than this behind the one under way are a runaway automation.
MAX_WAITING = 64
# The calls of one scene arrive within this many iterations of the event loop.
LOOP_PASSES = 6
# A voice assistant may send power and settings a moment apart. So in standby a setting
# waits for a turn_on, and a turn_off waits for settings.
WAIT_FOR_TURN_ON = 1.0
WAIT_BEFORE_OFF = 0.25
# A turn_on asks for the status within this time. A fault which that status shows is
# older than the turn_on. One that shows only later may be newer.
AT_ONCE = 0.015
# A status takes less than this at 9600 baud, unless the link holds it up.
PROMPT_REPLY = 0.15
# PON goes to a display that seems to be on only this soon after a status said so.
STATUS_LASTS = 0.3

# Polls may take 70% of the line. Aiming lower keeps any one minute under that too.
POLL_SHARE = 0.66
# The longest time between two polls of a dead display on a live chain.
MAX_BACKOFF = 60.0
# A display whose state is in doubt is polled again after FOLLOW_UP_PAUSE, unless the
# next display's turn is less than FOLLOW_UP_ROOM away.
FOLLOW_UP_PAUSE = 1.5
FOLLOW_UP_ROOM = 1.8
# How often the fault logs are read while a shutdown would show nowhere else.
LOG_INTERVAL = 30.0
# How long a log that does not continue the last one must persist to be believed.
LOG_PATIENCE = 12.0
# The same for a meter that falls or leaps. A wrong value would spoil its statistics.
METER_PATIENCE = 60.0

# The display's clock counts whole seconds and a reply takes time, so readings wobble.
CLOCK_JITTER = 2
# No command sets the seconds, so a clock that was just set can be this far out.
CLOCK_TOLERANCE = 61
