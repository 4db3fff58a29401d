// Calls a card's actions, and knows which are under way and which have failed.

import { DOMAIN, say, word } from "./words.js";

/** @param {number} ms */
export const sleep = (ms) => new Promise((wake) => setTimeout(wake, ms));

export class Actions {
	/** @type {string[]} */
	errors = [];
	/** @type {string[]} */
	#running = [];

	/** @param {Host} card */
	constructor(card) {
		this.card = card;
	}

	/** @param {Call} call */
	isBusy = (call) => this.#running.includes(JSON.stringify(call));

	isIdle = () => !this.#running.length;

	/**
	 * Calls an action, and returns its result, or nothing if it has failed.
	 * @param {Call} call @param {{ leastMs?: number, responds?: boolean }} options
	 */
	run(call, { leastMs = 0, responds = false } = {}) {
		const [action, entity_id, data] = call;
		const { callService } = this.card.hass;
		const [domain, name] = action.split(".");
		const sent = callService(domain, name, data, { entity_id }, false, responds);
		dispatchEvent(new CustomEvent("haptic", { detail: "light" }));
		const least = leastMs && sleep(leastMs);
		return this.#track(call, Promise.all([sent, least]).then(() => sent));
	}

	/**
	 * Calls an action, and withdraws it if it still waits once `letGo` has come.
	 * @param {Call} call @param {Promise<unknown>} letGo
	 */
	repeat(call, letGo) {
		const [action, entity_id, data] = call;
		const message = { type: `${DOMAIN}/repeat_press`, action, entity_id, data };
		let subscription = Promise.resolve(async () => {});
		const done = new Promise((resolve, reject) => {
			const end = (/** @type {{ error?: object }} */ { error }) =>
				error ? reject(error) : resolve(true);
			subscription = this.card.hass.connection
				.subscribeMessage(end, message, { resubscribe: false });
			subscription.catch(reject);
		});
		return this.#track(call, Promise.race([done, letGo]))
			.finally(() => subscription.then((stop) => stop()).catch(() => {}));
	}

	/** @param {Call} call @param {Promise<any>} outcome */
	async #track(call, outcome) {
		const id = JSON.stringify(call);
		this.#running.push(id);
		this.errors = [];
		this.card.redraw();
		try {
			return await outcome;
		} catch (error) {
			this.errors = [...new Set([...this.errors, inWords(error)])];
		} finally {
			this.#running.splice(this.#running.indexOf(id), 1);
			this.card.redraw();
		}
	}
}

/** @param {any} error @returns {string} */
function inWords(error) {
	const path = `exceptions.${error?.translation_key}.message`;
	const ours = error?.translation_domain === DOMAIN;
	return (ours && word(path, error.translation_placeholders)) ||
		error?.message || say("failed");
}
