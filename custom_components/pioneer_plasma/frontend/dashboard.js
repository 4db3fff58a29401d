// The dashboard "Plasma displays", built from stock cards for whatever there is.
// No card here takes Markdown or a template, so names stay text.

const DOMAIN = "pioneer_plasma";
const TYPE = "pioneer-plasma";
const ICON = "mdi:television";
// More displays than this get no tabs, and are opened from the overview.
const MOST_TABS = 6;
const MOST_PAST_SHUTDOWNS = 4;
const VOLUME_SET = 4;
const NEXT_TRACK = 32;
const VOLUME_STEP = 1024;

// Entities by their keys. Any that no list names go under "More".
const PICTURE = [
  "screen_size",
  "picture_mode",
  "picture_mute",
  "pinp",
  "swap_screens",
  "contrast",
  "brightness",
];
const HEALTH = [
  "power_state",
  "signal",
  "operating_hours",
  "still_picture",
  "protection_active",
  "fan",
];
const TEMPERATURES = [
  "temperature_outside",
  "temperature_inside",
  "temperature_panel",
];
// The remote's keys, three to a row, with their icons.
const KEYS = {
  home_menu: "home",
  up: "chevron-up",
  display: "information-outline",
  left: "chevron-left",
  enter: "circle-medium",
  right: "chevron-right",
  return: "keyboard-return",
  down: "chevron-down",
  exit: "close",
};
// The cards below show these in their own way.
const PLACED = [
  "media_player",
  "input",
  "sub_input",
  "volume",
  "remote",
  "fault",
  "fault_cause",
  "last_fault",
  "shutdown",
  "shutdown_warning",
];

let localize = () => "";
const say = (key) => localize(`component.${DOMAIN}.common.dashboard_${key}`);
const loadWords = async (hass) => {
  localize = await hass.loadBackendTranslation("common", DOMAIN);
};

const OWN_NAME = { type: "entity" };
const WIDE = { columns: 12 };
const when = (entity, test) => [{ condition: "state", entity, ...test }];
const open = ({ path }) => ({ action: "navigate", navigation_path: path });
const act = (action, entity_id, data) => ({
  action: "perform-action",
  perform_action: action,
  target: { entity_id },
  data,
});
const tile = (entity, more) =>
  entity && { type: "tile", entity, name: OWN_NAME, ...more };
const rows = (ids) => ids.map((entity) => ({ entity, name: OWN_NAME }));
const list = (ids) =>
  ids.length && { type: "entities", state_color: true, entities: rows(ids) };
const section = (heading, cards, more) =>
  cards.some(Boolean) && {
    type: "grid",
    cards: [heading && { type: "heading", heading }, ...cards].filter(Boolean),
    ...more,
  };
const view = (title, path, sections, more) => ({
  type: "sections",
  max_columns: 3,
  title,
  path,
  sections: sections.filter(Boolean),
  ...more,
});

// Each display's name and area, and its entity IDs by key.
function findDisplays(hass) {
  const found = {};
  for (const entity of Object.values(hass.entities)) {
    const device = hass.devices[entity.device_id];
    if (entity.platform !== DOMAIN || entity.hidden || !device) continue;
    found[device.id] ??= {
      name: device.name_by_user || device.name,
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

const attributes = (hass, id) => hass.states[id]?.attributes ?? {};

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

const can = (hass, id, feature) =>
  attributes(hass, id).supported_features & feature;

function player(hass, id) {
  const volume = can(hass, id, VOLUME_SET) ? "slider" : "buttons";
  return tile(id, {
    grid_options: WIDE,
    icon_tap_action: { action: "toggle" },
    state_content: ["state", "source"],
    features: [
      { type: "media-player-playback", controls: ["turn_on", "turn_off"] },
      { type: "media-player-source" },
      can(hass, id, VOLUME_STEP) && { type: `media-player-volume-${volume}` },
    ].filter(Boolean),
  });
}

// A select's list cannot show the user's names, so each input gets a tile.
function subInputs(hass, id) {
  if (id?.startsWith("sensor.")) return [tile(id)];
  const names = Object.entries(attributes(hass, id).input_names ?? {});
  return names.flatMap(([option, name]) =>
    [true, false].map((chosen) =>
      tile(id, {
        name,
        hide_state: true,
        icon: `mdi:radiobox-${chosen ? "marked" : "blank"}`,
        visibility: when(id, { [chosen ? "state" : "state_not"]: option }),
        tap_action: act("select.select_option", id, { option }),
        icon_tap_action: { action: "none" },
      })
    )
  );
}

const button = (name, icon, tap_action) => ({
  type: "button",
  name,
  icon: `mdi:${icon}`,
  icon_height: "32px",
  tap_action,
});
const grid = (columns, cards) => ({
  type: "grid",
  square: false,
  columns,
  cards,
});

// The player's own buttons for tracks work only while something plays.
function remote(hass, { remote, media_player }) {
  const key = ([command, icon]) =>
    button(
      say(`key_${command}`),
      icon,
      act("remote.send_command", remote, { command }),
    );
  const track = (way) => act(`media_player.media_${way}_track`, media_player);
  return [
    remote && grid(3, Object.entries(KEYS).map(key)),
    can(hass, media_player, NEXT_TRACK) && grid(2, [
      button(say("channel_down"), "minus", track("previous")),
      button(say("channel_up"), "plus", track("next")),
    ]),
  ];
}

function displayView(hass, display, subview) {
  const { ids } = display;
  const pick = (keys) => keys.map((key) => ids[key]).filter(Boolean);
  const listed = [...PLACED, ...PICTURE, ...HEALTH, ...TEMPERATURES];
  const others = Object.keys(ids).filter((key) => !listed.includes(key));
  const temperatures = pick(TEMPERATURES);
  const twoScreens = ids.pinp &&
    when(ids.pinp, { state_not: ["off", "unknown", "unavailable"] });
  return view(display.name, display.path, [
    section("", [
      ...alarms(display, { name: say("fault") }),
      lastShutdown(hass, display),
    ], { column_span: 3 }),
    section(say("controls"), [
      player(hass, ids.media_player),
      list(pick(PICTURE)),
    ]),
    section(say("sub_input"), subInputs(hass, ids.sub_input), {
      visibility: twoScreens,
    }),
    section(say("remote"), remote(hass, ids)),
    section(say("health"), [
      list(pick(HEALTH)),
      ...temperatures.map((id) => tile(id, { grid_options: WIDE })),
      temperatures.length && hass.config.components.includes("history") &&
      { type: "history-graph", entities: rows(temperatures) },
    ]),
    section(say("more"), [list(pick(others))]),
  ], { subview });
}

function overview(hass, displays) {
  const linked = (each) => ({ name: each.name, tap_action: open(each) });
  const time = ({ ids }) => attributes(hass, ids.last_fault).time ?? "";
  const past = displays
    .filter(({ ids }) => hasShutDown(hass, ids.last_fault))
    .sort((a, b) => time(b).localeCompare(time(a)))
    .slice(0, MOST_PAST_SHUTDOWNS);
  const alarmed = displays.flatMap((each) =>
    alarms(each, linked(each), {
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
      .flatMap(({ ids }) => [ids.media_player, ids.sub_input, ids.last_fault])
      .filter(Boolean);
    const subview = displays.length > MOST_TABS;
    const views = displays.map((each) => displayView(hass, each, subview));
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
