// A sensor's last day, as a small graph.

import { h } from "./dom.js";
import { say } from "./words.js";

const DAY_S = 86400;
const UNIT = "unit_of_measurement";
const RELOAD_S = 300;
const [WIDTH, HEIGHT] = [288, 40];
// Or a degree of noise would fill the whole height.
const LEAST_SPAN = 6;

export class Graph {
	// Each reading's state, attributes and time in seconds.
	/** @type {{ s: string, a: any, lu: number }[]} */
	#history = [];
	#loaded = { id: "", at: 0 };

	/** @param {Host} card */
	constructor(card) {
		this.card = card;
	}

	/** @param {string} id @param {number} now */
	async #load(id, now) {
		if (id !== this.#loaded.id) this.#history = [];
		else if (now - this.#loaded.at < RELOAD_S) return;
		this.#loaded = { id, at: now };
		const found = await this.card.hass.callWS({
			type: "history/history_during_period",
			start_time: new Date((now - DAY_S) * 1000).toISOString(),
			entity_ids: [id],
		}).catch(() => ({}));
		if (id === this.#loaded.id) this.#history = found[id] ?? [];
		this.card.redraw();
	}

	/** Returns the graph, with a gap for each standby. @param {State} sensor */
	of(sensor) {
		const { hass } = this.card;
		if (!hass.config.components.includes("history")) return null;
		const now = Date.now() / 1000;
		this.#load(sensor.entity_id, now);
		const changed = Math.max(Date.parse(sensor.last_updated) / 1000, now - DAY_S);
		const latest = [Math.min(changed, now - 1), now].map((lu) => ({ s: sensor.state, lu }));
		const earlier = this.#history.filter(({ a, lu }) =>
			lu < latest[0].lu && a[UNIT] === sensor.attributes[UNIT]
		);
		const readings = [...earlier, ...latest];
		const start = readings[0].lu;
		const points = readings.map((
			it,
		) => [WIDTH * (it.lu - start) / (now - start), parseFloat(it.s)]);
		const values = points.map(([, value]) => value).filter(isFinite);
		if (!values.length) return null;
		const [low, high] = [Math.min(...values), Math.max(...values)];
		const span = Math.max(high - low, LEAST_SPAN);
		let [line, area] = ["", ""];
		points.forEach(([x, value], at) => {
			if (isNaN(value)) return;
			const y = HEIGHT * (0.45 - 0.8 * (value - (low + high) / 2) / span);
			const end = points[at + 1]?.[0] ?? x;
			line += `${isFinite(points[at - 1]?.[1]) ? "L" : "M"}${x} ${y}H${end}`;
			area += `M${x} ${HEIGHT}V${y}H${end}V${HEIGHT}`;
		});
		const [from, to] = [low, high].map((each) => hass.formatEntityState(sensor, `${each}`));
		const range = from === to ? to : `${from} – ${to}`;
		const time = new Date(start * 1000).toLocaleTimeString(hass.language, { timeStyle: "short" });
		const isWholeDay = now - start > DAY_S - RELOAD_S;
		const caption = isWholeDay ? say("last_day", { range }) : say("since", { range, time });
		const box = { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, preserveAspectRatio: "none" };
		const paths = [h("path.area", { d: area }), h("path.line", { d: line })];
		return h(
			"figure",
			h("svg", { ...box, role: "img", "aria-label": caption }, paths),
			h("figcaption", { "aria-hidden": true }, caption),
		);
	}
}
