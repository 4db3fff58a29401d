// The dashboard's list of all displays, with trouble first.

import { isStarting, powerButton, turn } from "./buttons.js";
import { Card } from "./card.js";
import { isKnown, readDisplay, shownDevices, TEMPERATURES } from "./displays.js";
import { h } from "./dom.js";
import { chips, heading, lock, lostSignal, sign, statusText, trouble } from "./status.js";
import { OVERVIEW } from "./styles.js";
import { question, warning } from "./warning.js";
import { say } from "./words.js";

/** @param {Display} it */
const urgency = (it) => [it.down, trouble(it), it.away, lostSignal(it), true].findIndex(Boolean);

export default class OverviewCard extends Card {
	styles = OVERVIEW;
	/** @type {Record<string, number>} */
	#rank = {};

	get displays() {
		return shownDevices(this.hass).flatMap(({ id }) => readDisplay(this.hass, id));
	}

	/** @param {Display[]} displays */
	content(displays) {
		const all = displays.filter((each) => each.power && !each.away);
		const turnAll = (/** @type {"on" | "off"} */ way) => () =>
			all.forEach((it) => (way === "off" || !it.down) && turn(this.actions, it, way));
		const names = displays.filter((it) => it.down && !it.on).map((it) => it.name).join(", ");
		// Rows stay put while a tap is under way, or a double tap would meet another display.
		if (this.actions.isIdle()) displays.forEach((it) => this.#rank[it.id] = urgency(it));
		displays.sort((a, b) => this.#rank[a.id] - this.#rank[b.id]);
		return [
			h(
				"div.row",
				h("button", { onclick: turnAll("on") }, say("all_on")),
				h("button", { onclick: turnAll("off") }, say("all_off")),
			),
			names && h("p.none", { role: "status" }, say("left_out", { names })),
			h("ul", displays.map((each) => this.#row(each))),
		];
	}

	/** @param {Display} display */
	#row(display) {
		const { area, away, entities, id, name, on } = display;
		const open = () => {
			if (!this.config.pages?.includes(id)) return this.showMoreInfo(display.facts.player);
			history.pushState(null, "", `/${location.pathname.split("/")[1]}/display-${id}`);
			dispatchEvent(new CustomEvent("location-changed", { detail: {} }));
		};
		const status = statusText(display, isStarting(this.actions, display));
		const tone = trouble(display)?.tone ??
			(away ? "warning" : on ? "active" : "quiet");
		const asking = question(this, display);
		const degrees = TEMPERATURES.map((key) => entities[key]).find(isKnown);
		const line = sign(tone, on ? "television" : "television-off", status + (area && ` · ${area}`));
		return h(
			"li",
			{ key: id },
			h(
				"button.open",
				{ key: `open-${id}`, onclick: open, "aria-label": `${name}, ${line.text}` },
				heading(name, line),
			),
			chips(trouble(display), lostSignal(display), lock(display)),
			h("span.degrees", degrees && this.hass.formatEntityState(degrees)),
			powerButton(this.actions, display, `${name}: `),
			asking && [warning(this, display), asking],
		);
	}
}
