// The dashboard "Plasma displays", built from stock cards for whatever there is.

import {
  attributes,
  DOMAIN,
  list,
  loadWords,
  open,
  rows,
  say,
  section,
  tile,
  view,
  when,
  WIDE,
} from "./cards.js";
import { CONTROLS, furtherControls, mainControls, whenOn } from "./controls.js";

const TYPE = "pioneer-plasma";
const ICON = "mdi:television";
// More displays than this get no tabs, and are opened from the overview.
const MOST_TABS = 6;
const MOST_PAST_SHUTDOWNS = 4;

// Entities by their keys. Any that no list names go under "More".
const HEALTH = [
  "power_state",
  "signal",
  "operating_hours",
  "panel_pulses",
  "still_picture",
  "protection_active",
  "fan",
];
const TEMPERATURES = [
  "temperature_outside",
  "temperature_inside",
  "temperature_panel",
];
// These have cards of their own. "Lock" would be a red padlock while all is well.
const PLACED = [
  ...CONTROLS,
  ...["fault", "fault_cause", "last_fault", "shutdown", "shutdown_warning"],
  "lock",
];

// Each display's name and area, and its entity IDs by key.
function findDisplays(hass) {
  const found = {};
  for (const entity of Object.values(hass.entities)) {
    const device = hass.devices[entity.device_id];
    if (entity.platform !== DOMAIN || entity.hidden || !device) continue;
    found[device.id] ??= {
      name: device.name_by_user || device.name,
      renamed: Boolean(device.name_by_user),
      area: hass.areas[device.area_id]?.name ?? "",
      path: `display-${device.id}`,
      ids: {},
    };
    found[device.id].ids[entity.translation_key] = entity.entity_id;
  }
  const { compare } = new Intl.Collator(hass.language);
  return Object.values(found).sort((a, b) =>
    compare(a.area, b.area) || compare(a.name, b.name)
  );
}

// Only administrators may see a repair.
const toRepair = (hass) =>
  hass.user?.is_admin
    ? {
      tap_action: open("/config/repairs"),
      icon_tap_action: open("/config/repairs"),
    }
    : null;

// Shown only while the display is down, or warns that it soon will be.
function alarms({ ids }, fault, warning) {
  return [
    ids.fault && tile(ids.fault_cause ?? ids.fault, {
      icon: "mdi:alert",
      color: "red",
      grid_options: WIDE,
      visibility: when(ids.fault, { state: "on" }),
      ...fault,
    }),
    tile(ids.shutdown_warning, {
      color: "orange",
      hide_state: true,
      grid_options: WIDE,
      visibility: when(ids.shutdown_warning, { state: "on" }),
      ...warning,
    }),
  ];
}

function lastShutdown(hass, { ids }, more) {
  const dated = attributes(hass, ids.last_fault).time;
  return tile(ids.last_fault, {
    state_content: dated ? ["state", "time"] : ["state"],
    color: "grey",
    grid_options: WIDE,
    ...more,
  });
}

// Tabs are narrow, so a name that the user did not choose loses what it can spare.
function tabTitle(display, displays) {
  const short = ({ name, renamed }) =>
    renamed
      ? name
      : name.replace(/^Pioneer television/, "TV").replace(/ \(.*\)/, "");
  const twins = displays.filter((each) => short(each) === short(display));
  return twins.length > 1 ? display.name : short(display);
}

function displayView(hass, display, displays) {
  const { ids } = display;
  const pick = (keys) => keys.map((key) => ids[key]).filter(Boolean);
  const listed = [...PLACED, ...HEALTH, ...TEMPERATURES];
  const others = pick(Object.keys(ids).filter((key) => !listed.includes(key)));
  const isControl = (id) => !id.includes("sensor.");
  const title = tabTitle(display, displays);
  const repair = toRepair(hass);
  const temperatures = pick(TEMPERATURES);
  return view(title, display.path, [
    section("", [
      ...alarms(display, {
        name: repair ? say("fault_steps") : say("fault"),
        ...repair,
      }),
      ...mainControls(hass, ids, title),
    ]),
    ...furtherControls(hass, ids),
    section(say("health"), [
      lastShutdown(hass, display),
      list(pick(HEALTH)),
      ...temperatures.map((id) =>
        tile(id, {
          grid_options: WIDE,
          visibility: when(id, { state_not: "unknown" }),
        })
      ),
      temperatures.length && hass.config.components.includes("history") &&
      { type: "history-graph", entities: rows(temperatures) },
    ]),
    section(say("more"), [
      list(others.filter((id) => !isControl(id))),
      list(others.filter(isControl), { visibility: whenOn(ids) }),
    ]),
  ], { subview: displays.length > MOST_TABS });
}

function overview(hass, displays) {
  const linked = (each) => ({ name: each.name, tap_action: open(each.path) });
  const time = ({ ids }) => attributes(hass, ids.last_fault).time ?? "";
  const past = displays
    .filter(({ ids }) => hasShutDown(hass, ids.last_fault))
    .sort((a, b) => time(b).localeCompare(time(a)))
    .slice(0, MOST_PAST_SHUTDOWNS);
  const alarmed = displays.flatMap((each) =>
    alarms(each, { ...linked(each), ...toRepair(hass) }, {
      ...linked(each),
      name: `${each.name}: ${say("warning")}`,
    })
  );
  const areas = [...new Set(displays.map((each) => each.area))];
  const tiles = (area) =>
    displays.filter((each) => each.area === area).map((each) =>
      tile(each.ids.media_player ?? Object.values(each.ids)[0], {
        ...linked(each),
        grid_options: WIDE,
        icon_tap_action: { action: "toggle" },
        state_content: ["state", "source"],
      })
    );
  const pastTiles = past.map((each) => lastShutdown(hass, each, linked(each)));
  return view(say("overview"), "overview", [
    section("", alarmed, { column_span: 3 }),
    section(say("shutdowns"), pastTiles, { column_span: 3 }),
    ...areas.map((area) =>
      section(area || say("displays"), tiles(area), { column_span: 3 })
    ),
  ]);
}

const hasShutDown = (hass, id) =>
  !["none", "unknown", "unavailable", undefined].includes(
    hass.states[id]?.state,
  );

// The entities whose states shape the dashboard, and not only fill it.
let watched = [];
const shape = (hass, id) => {
  const { input_names, time, supported_features } = attributes(hass, id);
  const past = id.startsWith("sensor.") && hasShutDown(hass, id);
  return JSON.stringify([input_names, time, supported_features, past]);
};

export const strategy = {
  async generate(_config, hass) {
    await loadWords(hass);
    const displays = findDisplays(hass);
    watched = displays
      .flatMap((
        { ids },
      ) => [ids.media_player, ids.input, ids.sub_input, ids.last_fault])
      .filter(Boolean);
    const views = displays.map((each) => displayView(hass, each, displays));
    if (displays.length > 1) views.unshift(overview(hass, displays));
    if (!displays.length) {
      const note = { type: "heading", heading: say("empty") };
      views.push(view(say("overview"), "overview", [section("", [note])]));
    }
    return { title: say("name"), views };
  },

  shouldRegenerate: (_config, before, now) =>
    ["entities", "devices", "areas", "language"].some((each) =>
      before[each] !== now[each]
    ) ||
    watched.some((id) =>
      before.states[id] !== now.states[id] &&
      shape(before, id) !== shape(now, id)
    ),

  getCreateSuggestions: () => ({ title: say("name"), icon: ICON }),
  noEditor: true,
};

// Until the page has started, it may yet replace the registry of elements.
globalThis.customElements?.whenDefined("home-assistant").then(async () => {
  const element = Object.assign(class extends HTMLElement {}, strategy);
  customElements.define(`ll-strategy-dashboard-${TYPE}`, element);
  (globalThis.customStrategies ??= []).push({
    type: TYPE,
    strategyType: "dashboard",
    get name() {
      return say("name") || "Plasma displays";
    },
    get description() {
      return say("description");
    },
  });
  await globalThis.hassConnection;
  const page = document.querySelector("home-assistant");
  while (!page.hass?.config) await new Promise((go) => setTimeout(go, 200));
  await loadWords(page.hass);
});
