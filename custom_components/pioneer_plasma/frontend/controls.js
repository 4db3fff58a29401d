// The parts of a display's page that work as a remote control.

import {
  act,
  attributes,
  button,
  grid,
  list,
  say,
  sayOption,
  saySelect,
  section,
  tile,
  when,
  WIDE,
} from "./cards.js";

// The media player's features.
const VOLUME_SET = 4;
const NEXT_TRACK = 32;
const VOLUME_STEP = 1024;

// The remote's keys in the order shown, with their icons.
const PAD_KEYS = {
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
const PLAYBACK_KEYS = {
  play: "play",
  pause: "pause",
  stop: "stop",
  rewind: "rewind",
  forward: "fast-forward",
  tools: "tools",
};
const NUMBER_KEYS = { dot: "circle-small", channel_enter: "check" };
const COLOURS = ["red", "green", "yellow", "blue"];

// The keys of the entities that are shown here.
const PICTURE_ROWS = ["pinp", "swap_screens", "contrast", "brightness"];
export const CONTROLS = [
  ...["media_player", "remote", "input", "sub_input", "volume"],
  ...["screen_size", "picture_mode", "picture_mute", ...PICTURE_ROWS],
];

const can = (hass, id, feature) =>
  attributes(hass, id).supported_features & feature;
export const whenOn = ({ media_player }) =>
  media_player && when(media_player, { state: "on" });

// A button for each value. A drop-down sends nothing for the value that it shows,
// and a television's own remote control may have changed that unseen.
function choices(id, names, choose, more) {
  const buttons = Object.entries(names).flatMap(([option, name]) => [
    button(name, "radiobox-marked", choose(option, name), {
      color: "primary",
      visibility: when(id, { state: option }),
    }),
    button(name, "radiobox-blank", choose(option, name), {
      color: "grey",
      visibility: when(id, { state_not: option }),
    }),
  ]);
  return grid(3, buttons, more);
}

const selectOption = (id) => (option) =>
  act("select.select_option", id, { option });

function power({ media_player: id }, name) {
  const size = { grid_options: { columns: 4, rows: "auto" } };
  return [
    tile(id, {
      name,
      grid_options: { columns: 8, rows: "auto" },
      icon_tap_action: { action: "toggle" },
      state_content: ["state", "source"],
    }),
    button(say("turn_on"), "power", act("media_player.turn_on", id), {
      ...size,
      color: "green",
      visibility: when(id, { state: ["off", "unknown"] }),
    }),
    button(say("turn_off"), "power", act("media_player.turn_off", id), {
      ...size,
      color: "red",
      visibility: when(id, { state: "on" }),
    }),
  ];
}

// A scene turns the display on first. After a fault, only "Turn on" may do that.
function inputs(hass, { media_player: id, input, fault }) {
  const sources = attributes(hass, id).source_list ?? [];
  const names = attributes(hass, input).input_names ??
    Object.fromEntries(sources.map((name) => [name, name]));
  const choose = (_, source) =>
    act("scene.apply", null, { entities: { [id]: { state: "on", source } } });
  return choices(input ?? id, names, choose, {
    visibility: [
      ...when(id, { state_not: "unavailable" }),
      ...(fault ? when(fault, { state_not: "on" }) : []),
    ],
  });
}

function volume(ids) {
  const call = (name, data) =>
    act(`media_player.volume_${name}`, ids.media_player, data);
  const muted = (test) => ({
    visibility: when(ids.media_player, {
      attribute: "is_volume_muted",
      [test]: "true",
    }),
  });
  const mute = (is_volume_muted) => call("mute", { is_volume_muted });
  return grid(3, [
    button(say("volume_down"), "volume-minus", call("down")),
    button(say("mute"), "volume-off", mute(true), muted("state_not")),
    button(say("unmute"), "volume-high", mute(false), muted("state")),
    button(say("volume_up"), "volume-plus", call("up")),
  ], { visibility: whenOn(ids) });
}

const press = (remote, command) =>
  act("remote.send_command", remote, { command });
const keys = (remote, icons) =>
  Object.entries(icons).map(([key, icon]) =>
    button(say(`key_${key}`), icon, press(remote, key))
  );

// All that an evening needs, to fit a phone's first screen.
export function mainControls(hass, ids, name) {
  const { media_player, remote } = ids;
  return [
    ...(media_player ? [...power(ids, name), inputs(hass, ids)] : []),
    can(hass, media_player, VOLUME_STEP) && volume(ids),
    remote && grid(3, keys(remote, PAD_KEYS), { visibility: whenOn(ids) }),
  ];
}

// The player's own buttons for tracks work only while something plays.
function channels({ media_player }) {
  const track = (way) => act(`media_player.media_${way}_track`, media_player);
  return grid(2, [
    button(say("channel_down"), "minus", track("previous")),
    button(say("channel_up"), "plus", track("next")),
  ]);
}

function moreKeys(remote) {
  const digit = (key) =>
    button(key, `numeric-${key}`, press(remote, key), {
      show_name: false,
      icon_height: "40px",
    });
  const colour = (color) =>
    button(say(`key_${color}`), "circle", press(remote, color), { color });
  const [dot, enter] = keys(remote, NUMBER_KEYS);
  return [
    grid(3, [...[..."123456789"].map(digit), dot, digit("0"), enter]),
    grid(4, COLOURS.map(colour)),
    grid(3, keys(remote, PLAYBACK_KEYS)),
  ];
}

function setting(hass, ids, key) {
  const options = attributes(hass, ids[key]).options ?? [];
  const names = options.map((each) => [each, sayOption(key, each)]);
  const buttons = choices(
    ids[key],
    Object.fromEntries(names),
    selectOption(ids[key]),
  );
  const heading = saySelect(key);
  return buttons
    ? [{ type: "heading", heading, heading_style: "subtitle" }, buttons]
    : [];
}

const pictureMute = (id) =>
  id && choices(
    id,
    { off: say("picture_on"), on: say("picture_off") },
    (state) => act(`switch.turn_${state}`, id),
    { columns: 2 },
  );

// The sections that follow the main controls. In standby none of them works.
export function furtherControls(hass, ids) {
  const { media_player, remote, sub_input, pinp } = ids;
  const visibility = whenOn(ids) ?? [];
  const subInputs = attributes(hass, sub_input).input_names;
  const twoScreens = pinp
    ? when(pinp, { state_not: ["off", "unknown", "unavailable"] })
    : [];
  return [
    section(say("remote"), [
      can(hass, media_player, NEXT_TRACK) && channels(ids),
      ...(remote ? moreKeys(remote) : []),
    ], { visibility }),
    section(say("picture_and_sound"), [
      can(hass, media_player, VOLUME_SET) && tile(media_player, {
        name: say("volume"),
        icon: "mdi:volume-high",
        state_content: "volume_level",
        grid_options: WIDE,
        features: [{ type: "media-player-volume-slider" }],
      }),
      pictureMute(ids.picture_mute),
      list(PICTURE_ROWS.map((key) => ids[key]).filter(Boolean)),
      ...setting(hass, ids, "screen_size"),
      ...setting(hass, ids, "picture_mode"),
    ], { visibility }),
    section(say("sub_input"), [
      subInputs
        ? choices(sub_input, subInputs, selectOption(sub_input))
        : tile(sub_input),
    ], { visibility: [...visibility, ...twoScreens] }),
  ];
}
