// The remote's keys: the direction pad, the rockers, numbers and playback.

import { button } from "./buttons.js";
import { works } from "./displays.js";
import { h, icon } from "./dom.js";
import { PAUSE_MS } from "./hold.js";
import { say } from "./words.js";

// The media player's features.
const VOLUME_MUTE = 8;
const NEXT_TRACK = 32;
const VOLUME_STEP = 1024;

// Keys in the order shown, with their icons.
const MENU_KEYS = {
	return: "arrow-u-left-top",
	home_menu: "home-outline",
	display: "information-outline",
	exit: "close",
};
const PLAYBACK_KEYS = {
	rewind: "rewind",
	play: "play",
	forward: "fast-forward",
	stop: "stop",
	pause: "pause",
	tools: "tools",
};
const COLOURS = ["red", "green", "yellow", "blue"];

/** @param {string} name @param {string} tag @param {(Child | Child[])[]} children */
const group = (name, tag, ...children) =>
	h(tag, { role: "group", "aria-label": name }, ...children);

/** @param {string} symbol @param {string} name */
const captioned = (symbol, name) => h("span.captioned", icon(symbol), name);

/** @param {State} remote @param {string} command @returns {Call} */
const press = (remote, command) => ["remote.send_command", remote.entity_id, { command }];

/** @param {Actions} actions @param {State} remote */
const keysOf = (actions, remote) => (/** @type {string} */ key, /** @type {Props} */ more = {}) =>
	button(actions, say(`key_${key}`) || key, press(remote, key), more);

/** @param {Actions} actions @param {State} remote */
function pad(actions, remote) {
	const key = keysOf(actions, remote);
	const arrow = (/** @type {string} */ way) =>
		key(way, { face: icon(`chevron-${way}`), repeats: true, style: `grid-area:${way}` });
	const keys = group(
		say("pad"),
		"div.pad",
		["up", "left"].map(arrow),
		key("enter", { class: "ok" }),
		["right", "down"].map(arrow),
	);
	keys.props.onkeydown = (/** @type {KeyboardEvent} */ event) => {
		if (!event.key.startsWith("Arrow") || event.altKey) return;
		event.preventDefault();
		const call = press(remote, event.key.slice("Arrow".length).toLowerCase());
		if (!(event.repeat && actions.isBusy(call))) actions.run(call, { leastMs: PAUSE_MS });
	};
	return keys;
}

/** @param {Actions} actions @param {Display} display */
function playerKeys(actions, { entities: { media_player: player }, facts }) {
	const { is_volume_muted: muted, supported_features: features, volume_level } =
		player?.attributes ?? {};
	/** @type {(name: string, action: string, symbol: string, more?: Props) => Child} */
	const key = (name, action, symbol, { data, ...more } = {}) =>
		button(actions, name, [`media_player.${action}`, player.entity_id, data ?? {}], {
			face: icon(symbol),
			...more,
		});
	const level = Math.round(volume_level * facts.max_volume);
	return {
		mute: features & VOLUME_MUTE &&
			key(say("mute"), "volume_mute", "volume-off", {
				data: { is_volume_muted: !muted },
				chosen: Boolean(muted),
				face: captioned("volume-off", say("mute")),
			}),
		volume: features & VOLUME_STEP &&
			group(
				say("volume"),
				"div.rocker",
				key(say("volume_down"), "volume_down", "minus", { repeats: true }),
				h(
					"output",
					{ "aria-label": say("volume") },
					icon(muted ? "volume-off" : "volume-high"),
					level >= 0 && `${level}`,
				),
				key(say("volume_up"), "volume_up", "plus", { repeats: true }),
			),
		channel: features & NEXT_TRACK &&
			group(
				say("channel"),
				"div.rocker",
				key(say("channel_down"), "media_previous_track", "chevron-down"),
				h("span", { "aria-hidden": true }, say("channel_short")),
				key(say("channel_up"), "media_next_track", "chevron-up"),
			),
	};
}

/**
 * Returns the keys that are always in sight.
 * @param {Actions} actions @param {Display} display
 */
export function mainKeys(actions, display) {
	const { mute, volume, channel } = playerKeys(actions, display);
	const { remote } = display.entities;
	if (!works(remote)) return [volume && h("div.row.rockers", mute, volume, channel)];
	const key = keysOf(actions, remote);
	const menu = Object.entries(MENU_KEYS).map(([name, symbol]) =>
		key(name, { face: captioned(symbol, say(`key_${name}`)) })
	);
	return [h("div.hand", volume, pad(actions, remote), channel), h("div.row.menu", mute, menu)];
}

/** @param {Actions} actions @param {State} remote */
export function numbers(actions, remote) {
	const key = keysOf(actions, remote);
	const colour = (/** @type {string} */ name) =>
		key(name, { face: h("span.colour", { style: `background:var(--${name}-color)` }) });
	return [
		h(
			"div.keypad",
			[..."123456789"].map((each) => key(each)),
			key("dot", { face: icon("circle-small") }),
			key("0"),
			key("channel_enter", { face: icon("check") }),
		),
		h("div.row", COLOURS.map(colour)),
	];
}

/** @param {Actions} actions @param {State} remote */
export function playback(actions, remote) {
	const key = keysOf(actions, remote);
	const keys = Object.entries(PLAYBACK_KEYS);
	return [h("div.keypad", keys.map(([name, symbol]) => key(name, { face: icon(symbol) })))];
}
