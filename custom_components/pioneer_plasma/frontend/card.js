// What all cards do: find their displays, draw when those change, show errors.

import { Actions } from "./actions.js";
import { deviceOf, followFacts, listeners, readDisplay } from "./displays.js";
import { draw, h, icon } from "./dom.js";
import { SHARED } from "./styles.js";
import { answerTouches } from "./touch.js";
import { DOMAIN, loadWords, say, words } from "./words.js";

export class Card extends HTMLElement {
	actions = new Actions(this);
	/** @type {{ entity?: string, pages?: string[], grid_options?: any }} */
	config = {};
	styles = "";
	// The display that starts only if the user says so.
	asked = "";
	/** @type {Hass} */
	// @ts-ignore: Nothing is drawn until it has been set.
	#hass;
	#root = this.attachShadow({ mode: "open" });
	/** @type {unknown[]} */
	#shown = [];

	constructor() {
		super();
		answerTouches(this.#root);
		// Or a held Enter would press a button over and over.
		this.onkeydown = (/** @type {KeyboardEvent} */ event) =>
			!(event.repeat && event.key === "Enter");
	}

	/** @param {Hass} hass */
	static getStubConfig({ entities }) {
		const player = Object.values(entities).find((each) =>
			each.platform === DOMAIN && each.translation_key === "media_player"
		);
		return { entity: player?.entity_id ?? "" };
	}

	static getConfigForm() {
		const filter = { integration: DOMAIN, domain: "media_player" };
		const selector = { entity: { filter } };
		return {
			schema: [{ name: "entity", required: true, selector }],
			computeLabel: () => say("display"),
		};
	}

	getGridOptions = () => ({ columns: 12, min_columns: 9, rows: "auto" });
	getCardSize = () => Math.ceil(this.offsetHeight / 50) || 8;

	/** @param {Card["config"]} config */
	setConfig(config) {
		this.config = config;
		// In fewer rows than it needs, it scrolls.
		this.style.cssText = +config.grid_options?.rows ? "height:100%;overflow:auto" : "";
		this.#update();
	}

	get hass() {
		return this.#hass;
	}

	set hass(hass) {
		this.#hass = hass;
		followFacts(hass);
		loadWords(hass).then(this.#update);
	}

	connectedCallback() {
		listeners.add(this.#update);
		this.#update();
	}

	disconnectedCallback() {
		listeners.delete(this.#update);
		if (this.asked) this.ask("");
	}

	/** @returns {Display[]} */
	get displays() {
		const id = deviceOf(this.hass, this.config.entity ?? "");
		const isEnabled = id && !this.hass.devices[id]?.disabled_by;
		return isEnabled ? readDisplay(this.hass, id) : [];
	}

	/** Returns the card's content. @param {Display[]} _displays @returns {Child[]} */
	content(_displays) {
		return [];
	}

	/** Returns why there is no display to show. */
	get excuse() {
		const { entity } = this.config;
		if (!entity) return say("choose");
		const device = this.hass.devices[deviceOf(this.hass, entity) ?? ""];
		if (!device) return say("not_a_display", { entity });
		return device.disabled_by ? say("disabled") : say("waiting");
	}

	#update = () => {
		if (!this.hass || !say("name")) return;
		const own = this.displays.flatMap((
			it,
		) => [it.name, it.area, it.facts, ...Object.values(it.entities)]);
		const shown = [words, this.hass.locale, this.config, this.excuse, ...own];
		const before = this.#shown;
		this.#shown = shown;
		const isSame = shown.every((each, index) => each === before[index]);
		if (!isSame || shown.length !== before.length) this.redraw();
	};

	redraw() {
		const { displays } = this;
		const content = displays.length
			? this.content(displays)
			: [h("p.note.quiet", icon("television-off"), this.excuse)];
		const focused = this.#root.activeElement?.getAttribute("key");
		draw(this.#root, [
			h("style", SHARED + this.styles),
			h("ha-card", h("div.card", { lang: this.hass.language }, content, this.#errors())),
		]);
		// A row that has moved is drawn anew.
		if (focused) this.find(`button[key="${focused}"]`)?.focus({ preventScroll: true });
	}

	#errors() {
		const { errors } = this.actions;
		const onclick = () => {
			errors.length = 0;
			this.redraw();
		};
		return errors.length &&
			h(
				"div.note.error.failure",
				{ role: "alert" },
				h("div", errors.map((each) => h("p", each))),
				h("button", { "aria-label": say("dismiss"), onclick }, icon("close")),
			);
	}

	/** Asks before a display is turned on. No ID ends the question. @param {string} id */
	ask(id) {
		const next = id ? ".cancel" : `.power[key="${this.asked}"]`;
		this.asked = id;
		this.redraw();
		this.find(next)?.focus();
	}

	/** @param {string} selector @returns {HTMLElement?} */
	find = (selector) => this.#root.querySelector(selector);

	/** @param {string} entityId */
	showMoreInfo(entityId) {
		const options = { bubbles: true, composed: true, detail: { entityId } };
		this.dispatchEvent(new CustomEvent("hass-more-info", options));
	}
}
