// How a display is, in words: its heading, its status, and what needs attention.

import { inputName, isKnown, shownInput } from "./displays.js";
import { h, icon } from "./dom.js";
import { say, sayCause, sayOption, word } from "./words.js";

/** @param {string} tone @param {string} symbol @param {string} text */
export const sign = (tone, symbol, text) => ({ tone, symbol, text });

/** @param {Display} display @param {boolean} starting */
export function statusText(display, starting) {
	if (display.away) return say("no_answer");
	const input = shownInput(display);
	if (input) return inputName(input);
	if (starting) return say("starting");
	if (display.down && !display.on) return say("off");
	if (display.power?.state === "unknown") return word("common.not_known");
	const state = display.entities.power_state?.state;
	return word(`entity.sensor.power_state.state.${state}`) ||
		word(`entity.sensor.power_state.state.${display.on ? "on" : "standby"}`);
}

/** Returns the worst news of a display's health, if any. @param {Display} display */
export function trouble({ down, entities, facts: { notice } }) {
	const cause = notice && sayCause(notice.cause);
	if (down) return sign("error", "alert", say("fault", { cause }));
	if (entities.shutdown_warning?.state === "on") {
		return sign("warning", "thermometer-alert", say("warning"));
	}
	return notice && sign("warning", "history", say("recent", { cause }));
}

/** @param {Display} display */
export function lostSignal({ entities: { power_state, signal } }) {
	// Power management has put it in standby for want of a signal.
	const asleep = power_state?.state === "power_management";
	const state = asleep ? "no_signal" : signal?.state;
	const text = word(`entity.sensor.signal.state.${state}`);
	return text && state !== "normal" && sign("warning", "video-off", text);
}

/** @param {Display} display */
export function lock({ entities: { lock_mode: mode } }) {
	if (!isKnown(mode) || mode.state === "off") return null;
	const what = sayOption("lock_mode", mode.state);
	return sign("quiet", "lock", say("locked", { what }));
}

/** @param {(Sign | "" | false | null)[]} signs */
export const chips = (...signs) =>
	h(
		"div.chips",
		{ role: "status" },
		signs.flatMap((each) =>
			each ? [h(`span.chip.${each.tone}`, icon(each.symbol), each.text)] : []
		),
	);

/** @param {string} name @param {Sign} status @param {Child} [end] */
export const heading = (name, { tone, symbol, text }, end) =>
	h(
		"div.head",
		h(`span.badge.${tone}`, icon(symbol)),
		h("div", h("h2", name), h("p", { role: "status" }, text)),
		end,
	);
