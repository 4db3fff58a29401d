// The remote's choices: inputs, picture settings, two pictures, and the lock.

import { button, choices, turn } from "./buttons.js";
import { inputName, isKnown, shownInput, works } from "./displays.js";
import { h } from "./dom.js";
import { say, sayOption, word } from "./words.js";

// Where the second picture lies on a screen of 32 by 18: x, y, width and height.
/** @type {Record<string, number[]>} */
const SECOND_PICTURES = {
	off: [0, 0, 0, 0],
	pinp_lower_right: [19, 9, 10, 6],
	pinp_upper_right: [19, 3, 10, 6],
	pinp_upper_left: [3, 3, 10, 6],
	pinp_lower_left: [3, 9, 10, 6],
	poutp: [22, 1, 9, 16],
};
// No manual says how these layouts differ, so they carry Pioneer's numbers.
const SIDE_BY_SIDE = [16, 1, 15, 16];

/** @param {State} select @param {string} option @returns {Call} */
const choose = (select, option) => ["select.select_option", select.entity_id, { option }];

/** @param {string} name @param {Child} part */
const titled = (name, part) => h("section", h("h3", name), part);

/** @param {Actions} actions @param {Display} display */
export function inputs(actions, display) {
	const { entities: { input, media_player: player }, facts, on } = display;
	if (!works(input) && !player) return null;
	const shown = shownInput(display);
	const offered = facts.inputs.filter((each) => !each.hidden || each === shown);
	return choices(
		actions,
		word("entity.select.input.name"),
		offered.map((each) => {
			/** @type {Call} */
			const call = works(input)
				? choose(input, each.key)
				: ["media_player.select_source", player.entity_id, { source: each.key }];
			// The integration keeps the input back until the display is ready.
			const onclick = () => {
				if (!on && display.power) turn(actions, display, "on");
				actions.run(call);
			};
			return [inputName(each), call, { chosen: each === shown, onclick }];
		}),
	);
}

/**
 * Returns a select's options under its name.
 * @param {Actions} actions @param {Display} display @param {string} key
 */
export function options(
	actions,
	{ entities, facts },
	key,
	name = word(`entity.select.${key}.name`),
) {
	const select = entities[key];
	if (!works(select) || !select.entity_id.startsWith("select.")) return null;
	const inputOf = (/** @type {string} */ option) => facts.inputs.find((it) => it.key === option);
	const nameOf = (/** @type {string} */ option) => inputOf(option)?.name ?? sayOption(key, option);
	/** @type {string[]} */
	const all = select.attributes.options;
	const offered = all.filter((each) => !inputOf(each)?.hidden || each === select.state);
	return titled(
		name,
		choices(
			actions,
			name,
			offered.map((it) => [nameOf(it), choose(select, it), { chosen: it === select.state }]),
		),
	);
}

/** Opens Home Assistant's own slider. @param {Host} card @param {State} number @param {string} key */
const level = (card, number, key) =>
	works(number) &&
	h(
		"button",
		{ onclick: () => card.showMoreInfo(number.entity_id) },
		word(`entity.number.${key}.name`),
		isKnown(number) && ` ${number.state}`,
	);

/** @param {Actions} actions @param {Display} display */
export function picture(actions, display) {
	const mute = display.entities.picture_mute;
	const chosen = mute?.state === "on";
	return [
		options(actions, display, "screen_size"),
		options(actions, display, "picture_mode"),
		...["contrast", "brightness"].map((key) => level(actions.card, display.entities[key], key)),
		works(mute) &&
		button(actions, say("picture_off"), [`switch.turn_${chosen ? "off" : "on"}`, mute.entity_id], {
			chosen,
		}),
	];
}

/** @param {string} layout */
function thumbnail(layout) {
	const [x, y, width, height] = SECOND_PICTURES[layout] ?? SIDE_BY_SIDE;
	const [, number, side] = layout.match(/_(\d)(?:_(l|r))?/) ?? [];
	return h(
		"svg.layout",
		{ viewBox: "0 0 32 18", "aria-hidden": true },
		h("rect.screen", { x: 1, y: 1, width: 30, height: 16, rx: 1.5 }),
		h("rect.second", { x, y, width, height, rx: 1 }),
		h("text", { x: 8.5, y: 12 }, number, side?.toUpperCase()),
	);
}

/** @param {Actions} actions @param {Display} display */
export function twoPictures(actions, display) {
	const { pinp, sub_input: second, swap_screens: swap } = display.entities;
	const name = word("entity.select.pinp.name");
	/** @type {string[]} */
	const all = works(pinp) ? pinp.attributes.options : [];
	const layouts = choices(
		actions,
		name,
		all.map((
			it,
		) => [sayOption("pinp", it), choose(pinp, it), {
			face: thumbnail(it),
			chosen: it === pinp.state,
		}]),
		6,
	);
	const hasTwo = isKnown(pinp) && pinp.state !== "off";
	// Generation 4 only reports its second input.
	const reported = hasTwo && display.facts.inputs.find((it) => it.key === second?.state);
	return [
		all.length && titled(name, layouts),
		options(actions, display, "sub_input", say("sub_input")) ??
			(reported && titled(say("sub_input"), inputName(reported))),
		hasTwo && works(swap) &&
		button(actions, word("entity.button.swap_screens.name"), ["button.press", swap.entity_id]),
	];
}
