// Each page loads this: the dashboard "Plasma displays", and the cards' entries in the picker.

import { entriesByDevice, shownDevices } from "./displays.js";
import { DOMAIN, loadWords, say } from "./words.js";

const TYPE = "pioneer-plasma";
// More displays than this get no tabs, and are opened from the overview.
const MOST_TABS = 6;

/** @param {string} title @param {string} path @param {object[]} cards */
const view = (title, path, cards, column_span = 1) => ({
	type: "sections",
	max_columns: 2,
	title,
	path,
	sections: cards.map((card) => ({ type: "grid", column_span, cards: [card] })),
});

/** @param {Hass} hass */
function views(hass) {
	const devices = shownDevices(hass);
	// Tabs are narrow, so a name that the user did not choose loses what it can spare.
	const short = devices.map(({ id, name }) =>
		hass.devices[id].name_by_user
			? name
			: name.replace(/^Pioneer television/, "TV").replace(/ \(.*\)/, "")
	);
	const pages = devices.map(({ id, name }, at) => {
		const all = entriesByDevice(hass)[id];
		const { entity_id } = all.find((it) => it.translation_key === "media_player") ?? all[0];
		const cards = ["remote", "health"].map((each) => ({
			type: `custom:${TYPE}-${each}`,
			entity: entity_id,
		}));
		const hasTwin = short.filter((each) => each === short[at]).length > 1;
		return {
			...view(hasTwin ? name : short[at], `display-${id}`, cards),
			subview: devices.length > MOST_TABS,
		};
	});
	if (pages.length === 1) return pages;
	const overview = pages.length
		? {
			type: `custom:${TYPE}-overview`,
			pages: devices.map(({ id }) => id),
			grid_options: { columns: "full" },
		}
		: { type: "heading", heading: say("empty") };
	return [view(say("overview"), "overview", [overview], 2), ...pages];
}

const strategy = {
	/** @param {object} _config @param {Hass} hass */
	async generate(_config, hass) {
		await loadWords(hass);
		return { title: say("name"), views: views(hass) };
	},
	registryDependencies: ["entities", "devices", "areas", "language"],
	getCreateSuggestions: () => ({ title: say("name"), icon: "mdi:television" }),
	noEditor: true,
};

/** @param {string} type @param {string} key Of its words. @param {object} more */
const listing = (type, key, more) => ({
	...more,
	type,
	get name() {
		return say(`${key}name`) || type;
	},
	get description() {
		return say(`${key}description`);
	},
});

/** @param {string} kind */
const cardListing = (kind) =>
	listing(`${TYPE}-${kind}`, `${kind}_`, {
		preview: true,
		/** @param {Hass} hass @param {string} entity */
		getEntitySuggestion: (hass, entity) =>
			entity.startsWith("media_player.") &&
				hass.entities[entity]?.platform === DOMAIN
				? { config: { type: `custom:${TYPE}-${kind}`, entity } }
				: null,
	});

// Until the page has started, it may yet replace HTMLElement and its registry.
customElements.whenDefined("home-assistant").then(async () => {
	const page = /** @type {any} */ (globalThis);
	const element = Object.assign(class extends HTMLElement {}, strategy);
	customElements.define(`ll-strategy-dashboard-${TYPE}`, element);
	(page.customStrategies ??= []).push(listing(TYPE, "", { strategyType: "dashboard" }));
	(page.customCards ??= []).push(...["remote", "health"].map(cardListing));
	for (const kind of ["remote", "health", "overview"]) {
		import(`./${kind}-card.js`).then((module) =>
			customElements.define(`${TYPE}-${kind}`, module.default)
		);
	}
	const root = page.document.querySelector("home-assistant");
	while (!root.hass?.config) await new Promise((go) => setTimeout(go, 200));
	await loadWords(root.hass);
});
