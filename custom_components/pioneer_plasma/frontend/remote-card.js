// The card `custom:pioneer-plasma-remote`.

import { isStarting, powerButton } from "./buttons.js";
import { Card } from "./card.js";
import { works } from "./displays.js";
import { h, icon } from "./dom.js";
import { mainKeys, numbers, playback } from "./keys.js";
import { inputs, options, picture, twoPictures } from "./settings.js";
import { chips, heading, lock, lostSignal, sign, statusText, trouble } from "./status.js";
import { REMOTE } from "./styles.js";
import { question, warning } from "./warning.js";
import { say, word } from "./words.js";

export default class RemoteCard extends Card {
	styles = REMOTE;
	#openDrawer = "";

	/** @param {Display[]} displays */
	content([display]) {
		const { actions } = this;
		const { away, down, entities, on } = display;
		const starting = isStarting(actions, display);
		const symbol = on ? "television" : "television-off";
		const status = sign(on ? "active" : "quiet", symbol, statusText(display, starting));
		const isDark = on && entities.picture_mute?.state === "on";
		// After a fault, only the power button may turn it on, since that asks first.
		const choice = !away && (on || !down) && inputs(actions, display);
		return [
			heading(display.name, status, powerButton(actions, display)),
			starting && h("div.progress"),
			chips(
				!down && trouble(display),
				lostSignal(display),
				lock(display),
				isDark && sign("quiet", "eye-off", say("picture_off")),
			),
			warning(this, display),
			question(this, display),
			choice,
			choice && !on && !starting && h("p.none", say("tap_an_input")),
			...(on ? [...mainKeys(actions, display), ...twoPictures(actions, display)] : []),
			...(on ? this.#drawers(display) : []),
		];
	}

	/**
	 * Returns the buttons that open further controls, and the controls that are open.
	 * @param {Display} display
	 */
	#drawers(display) {
		const { actions } = this;
		const remote = works(display.entities.remote) && display.entities.remote;
		/** @type {[string, string, Child[]][]} */
		const all = [
			[say("numbers"), "dialpad", remote ? numbers(actions, remote) : []],
			[say("playback"), "play-pause", remote ? playback(actions, remote) : []],
			[say("picture"), "aspect-ratio", picture(actions, display)],
			[word("entity.binary_sensor.lock.name"), "lock", [options(actions, display, "lock_mode")]],
		];
		const drawers = all.filter(([, , parts]) => parts.some(Boolean));
		const tabs = drawers.map(([name, symbol]) =>
			h(
				"button",
				{
					"aria-expanded": symbol === this.#openDrawer,
					onclick: () => {
						this.#openDrawer = symbol === this.#openDrawer ? "" : symbol;
						this.redraw();
						this.find(".drawer")?.scrollIntoView({ block: "nearest" });
					},
				},
				icon(symbol),
				name,
			)
		);
		const [name, key, parts] = drawers.find(([, each]) => each === this.#openDrawer) ?? [];
		return [
			tabs.length && h("div.row.tabs", tabs),
			parts &&
			h("div.drawer", { key, role: "group", "aria-label": name }, parts),
		];
	}
}
