"""Constants. The keys of stored configuration must stay as they are."""

import logging

DOMAIN = "pioneer_plasma"
LOGGER = logging.getLogger(__package__)

SUBENTRY_DISPLAY = "display"
EVENT_KEPT_OFF = f"{DOMAIN}_kept_off"

CONF_BAUDRATE = "baudrate"
CONF_CHECKSUM = "checksum"
CONF_DIALECT = "dialect"
CONF_FAMILY = "family"
CONF_FOLLOW_REMOTE = "follow_remote"
CONF_FORMER_INPUT_NAMES = "former_input_names"
CONF_HIDDEN_INPUTS = "hidden_inputs"
CONF_HOLD_AFTER_FAULT = "hold_after_fault"
CONF_INPUT_NAMES = "input_names"
CONF_REPLACED_AT = "replaced_at"
CONF_SERIAL = "serial"

DEFAULT_SCAN_INTERVAL = 5
# Asked for its status more often than this, a display may drop commands.
MIN_SCAN_INTERVAL = 5
MAX_SCAN_INTERVAL = 300
