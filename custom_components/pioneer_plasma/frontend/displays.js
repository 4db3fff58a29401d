// Finds the displays, with their entities and the facts that the server adds.

import { DOMAIN, sayOption } from "./words.js";

// The first that a display has is its main one.
export const TEMPERATURES = ["outside", "panel", "inside"].map((it) => `temperature_${it}`);

/** @type {Record<string, Facts>} */
const facts = {};
/** Each of these is called when facts arrive. @type {Set<() => void>} */
export const listeners = new Set();
let subscribed = false;
const lost = () => subscribed = false;

/**
 * Follows the facts, for as long as the page is open. After a restart, the
 * connection's own new subscription would come before the integration is there.
 * @param {Hass} hass
 */
export function followFacts({ config, connected, connection }) {
	if (subscribed || !connected || !config.components.includes(DOMAIN)) return;
	subscribed = true;
	connection.removeEventListener("disconnected", lost);
	connection.addEventListener("disconnected", lost);
	const receive = (/** @type {typeof facts} */ news) => {
		Object.assign(facts, news);
		listeners.forEach((each) => each());
	};
	const type = `${DOMAIN}/subscribe_displays`;
	connection.subscribeMessage(receive, { type }, { resubscribe: false })
		.catch(lost);
}

/** @type {WeakMap<object, Record<string, Hass["entities"][""][]>>} */
const indexes = new WeakMap();

/** Returns our registry entries, by device. @param {Hass} hass */
export function entriesByDevice({ entities }) {
	let index = indexes.get(entities);
	if (!index) {
		indexes.set(entities, index = {});
		for (const each of Object.values(entities)) {
			if (each.platform === DOMAIN) (index[each.device_id] ??= []).push(each);
		}
	}
	return index;
}

/**
 * Returns the device of one of our entities, even of a player that is disabled.
 * @param {Hass} hass @param {string} entityId
 */
export function deviceOf(hass, entityId) {
	const entry = hass.entities[entityId];
	if (entry) return entry.platform === DOMAIN ? entry.device_id : undefined;
	return Object.keys(facts).find((id) => facts[id].player === entityId);
}

/** Returns the devices that a dashboard shows, in order. @param {Hass} hass */
export function shownDevices(hass) {
	const { compare } = new Intl.Collator(hass.language);
	return Object.entries(entriesByDevice(hass))
		.filter(([id, all]) => hass.devices[id] && all.some((it) => !it.hidden))
		.map(([id]) => named(hass, id))
		.sort((a, b) => compare(a.area, b.area) || compare(a.name, b.name));
}

/** @param {Hass} hass @param {string} id */
function named({ areas, devices }, id) {
	const { name, name_by_user, area_id } = devices[id];
	return { id, name: name_by_user || name, area: areas[area_id]?.name ?? "" };
}

/** @param {State} [entity] */
export const works = (entity) => entity && entity.state !== "unavailable";
/** @param {State} [entity] */
export const isKnown = (entity) => works(entity) && entity?.state !== "unknown";

/**
 * Returns a display, once its facts have come.
 * @param {Hass} hass @param {string} id @returns {Display[]}
 */
export function readDisplay(hass, id) {
	if (!facts[id] || !hass.devices[id]) return [];
	/** @type {Display["entities"]} */
	const entities = {};
	for (const each of entriesByDevice(hass)[id] ?? []) {
		const { entity_id, hidden, translation_key: key } = each;
		const state = hass.states[entity_id];
		// Owners hide the player when another, such as a universal one, stands for it.
		if (state && (!hidden || key === "media_player")) entities[key] = state;
	}
	const power = entities.media_player ?? entities.remote;
	const sign = power ?? entities.power_state;
	return [{
		...named(hass, id),
		facts: facts[id],
		entities,
		power,
		on: sign?.state === "on",
		away: !works(sign),
		down: Boolean(facts[id].notice?.down),
	}];
}

/** @param {Input} input */
export const inputName = ({ key, name }) => name ?? sayOption("input", key);

/** Returns the input that is showing. @param {Display} display */
export function shownInput({ entities: { input, media_player }, facts, on }) {
	const source = media_player?.attributes.source;
	return facts.inputs.find((each) =>
		on && !facts.starting && (source ? each.source === source : each.key === input?.state)
	);
}
