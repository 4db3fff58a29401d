// The card `custom:pioneer-plasma-health`.

import { sleep } from "./actions.js";
import { button } from "./buttons.js";
import { Card } from "./card.js";
import { isKnown, TEMPERATURES, works } from "./displays.js";
import { h, icon } from "./dom.js";
import { Graph } from "./graph.js";
import { heading, sign, trouble } from "./status.js";
import { HEALTH } from "./styles.js";
import { DOMAIN, say, sayCause, word } from "./words.js";

const METERS = ["operating_hours", "power_on_count", "panel_pulses"];
const SHUTDOWNS_IN_SIGHT = 4;
const COPIED_MS = 4000;

/** @param {Display} display */
function verdict(display) {
	const { fault, fault_cause, power_state } = display.entities;
	if (display.away) return sign("quiet", "help", say("no_answer"));
	return isKnown(fault ?? fault_cause ?? power_state)
		? sign("success", "check", say("all_well"))
		: sign("quiet", "help", say("health_unknown"));
}

export default class HealthCard extends Card {
	styles = HEALTH;
	#graph = new Graph(this);
	#isCopied = false;
	// The report, while it is shown because the browser would not copy it.
	#report = "";

	/** @param {Display[]} displays */
	content([display]) {
		const { entities, facts } = display;
		const [main, ...others] = TEMPERATURES.filter((key) => entities[key]);
		const figures = (/** @type {string[]} */ keys) =>
			keys.filter((key) => isKnown(entities[key])).map((key) => this.#figure(key, entities[key]));
		const graph = main && this.#graph.of(entities[main]);
		/** @type {Call} */
		const call = [`${DOMAIN}.get_health_report`, facts.player];
		return [
			heading(display.name, trouble(display) ?? verdict(display)),
			h("div.meters", figures(METERS)),
			h(
				"section.readings",
				main && (graph || isKnown(entities[main])) &&
					this.#figure(main, entities[main]),
				graph,
				figures([...others, "fan"]),
			),
			h("section", h("h3", word("common.report_past")), this.#shutdowns(facts.shutdowns)),
			works(entities.media_player) &&
			button(this.actions, say("copy"), call, {
				face: h(
					"span.wide",
					icon(this.#isCopied ? "check" : "content-copy"),
					h("span", { role: "status" }, this.#isCopied ? say("copied") : say("copy")),
				),
				onclick: () => this.#copy(call),
			}),
			this.#report &&
			h("label", say("copy_by_hand"), h("textarea", { readonly: "", rows: 8 }, this.#report)),
		];
	}

	/** @param {string} key @param {State} sensor */
	#figure(key, sensor) {
		const value = isKnown(sensor) ? this.hass.formatEntityState(sensor) : "–";
		const onclick = () => this.showMoreInfo(sensor.entity_id);
		return h(
			"button.figure",
			{ onclick },
			h("span", word(`entity.sensor.${key}.name`)),
			h("b", value),
		);
	}

	/** @param {Shutdown[]} all */
	#shutdowns(all) {
		if (!all.length) return [h("p.none", say("no_shutdowns"))];
		const { language } = this.hass;
		const items = all.map(({ cause, detail, hours, time, witnessed }) => {
			const day = time &&
				new Date(time).toLocaleDateString(language, { dateStyle: "medium" });
			const notes = [
				detail &&
				(sayCause(detail) || word(`common.detail_${detail}`) ||
					word("common.code", { code: detail })),
				hours !== null &&
				word("common.report_at", { hours: hours?.toLocaleString(language) }),
				day &&
				word(`common.report_${witnessed ? "seen" : "found"}_on`, { day }),
			];
			return h("li", sayCause(cause), h("small", notes.filter(Boolean).join(" · ")));
		});
		const earlier = items.splice(SHUTDOWNS_IN_SIGHT);
		return [
			h("ul", items),
			earlier.length &&
			h("details", h("summary", say("earlier", { count: earlier.length })), h("ul", earlier)),
		];
	}

	/** @param {Call} call */
	async #copy(call) {
		this.#isCopied = false;
		const result = await this.actions.run(call, { responds: true });
		if (!result) return;
		const { text } = result.response[call[1]];
		try {
			await navigator.clipboard.writeText(text);
			this.#isCopied = true;
		} catch {
			// A page without HTTPS has no clipboard, but may copy what is selected.
			this.#report = text;
			this.redraw();
			/** @type {HTMLTextAreaElement?} */ (this.find("textarea"))?.select();
			this.#isCopied = document.execCommand("copy");
		}
		if (this.#isCopied) {
			this.#report = "";
			this.find(".card > button")?.focus();
		}
		this.redraw();
		await sleep(COPIED_MS);
		this.#isCopied = false;
		this.redraw();
	}
}
