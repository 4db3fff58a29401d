// The buttons that the cards share.

import { h, icon } from "./dom.js";
import { holdable } from "./hold.js";
import { say } from "./words.js";

// For so long, a second tap on power is taken for the same tap.
const DOUBLE_TAP_MS = 1000;

/**
 * A button that calls an action. It shows its name, unless it has a `face`.
 * @param {Actions} actions @param {string} name @param {Call} call
 * @param {Props & { face?: Child, chosen?: boolean, repeats?: boolean }} more
 */
export const button = (actions, name, call, more = {}) => {
	const { face, chosen, repeats, ...props } = more;
	return h("button", {
		"aria-label": face ? name : null,
		"aria-pressed": chosen,
		"aria-busy": actions.isBusy(call),
		title: face ? name : null,
		onclick: () => actions.run(call),
		...(repeats && holdable(actions, call)),
		...props,
	}, face ?? name);
};

/**
 * Buttons of which one is chosen, in rows of equal length.
 * @param {Actions} actions @param {string} name
 * @param {[name: string, call: Call, more: Props][]} options
 */
export function choices(actions, name, options, mostInRow = 5) {
	const columns = Math.ceil(options.length / Math.ceil(options.length / mostInRow));
	const props = { role: "group", "aria-label": name, style: `--columns:${columns}` };
	return h("div.choices", props, options.map((each) => button(actions, ...each)));
}

/** @param {Display} display @param {string} way @returns {Call} */
const powerCall = ({ power }, way) => {
	const id = power?.entity_id ?? "";
	return [`${id.split(".")[0]}.turn_${way}`, id];
};

/** @param {Actions} actions @param {Display} display @param {"on" | "off"} way */
export const turn = (actions, display, way) =>
	actions.run(powerCall(display, way), { leastMs: DOUBLE_TAP_MS });

/** @param {Actions} actions @param {Display} display */
export const isStarting = (actions, display) =>
	!display.away &&
	(display.facts.starting || actions.isBusy(powerCall(display, "on")));

/**
 * The power button. While the power changes, it keeps its meaning and sends nothing.
 * @param {Actions} actions @param {Display} display
 */
export function powerButton(actions, display, prefix = "") {
	const starting = isStarting(actions, display);
	const stopping = actions.isBusy(powerCall(display, "off"));
	const isOn = stopping || (display.on && !starting);
	const name = prefix + (isOn ? say("turn_off") : say("turn_on"));
	return display.power &&
		h("button.power", {
			key: display.id,
			"aria-label": name,
			"aria-busy": starting || stopping,
			"data-on": display.on,
			title: name,
			disabled: display.away || null,
			onclick() {
				if (starting || stopping) return;
				if (!isOn && display.down) actions.card.ask(display.id);
				else turn(actions, display, isOn ? "off" : "on");
			},
		}, icon("power"));
}
