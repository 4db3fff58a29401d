// The integration's translations, in the reader's language.

export const DOMAIN = "pioneer_plasma";

/** @type {Record<string, string>} */
export let words = {};
let loading = { language: "", done: Promise.resolve() };

/**
 * Loads the words once. The frontend's own loader can return before it has them.
 * @param {Hass} hass
 */
export function loadWords({ callWS, language }) {
	if (loading.language === language) return loading.done;
	const type = "frontend/get_translations";
	const parts = ["common", "entity", "issues", "exceptions"].map((category) =>
		callWS({ type, language, category, integration: DOMAIN })
	);
	const done = Promise.all(parts).then((all) => {
		if (loading.language !== language) return;
		words = Object.assign({}, ...all.map((each) => each.resources));
	}, () => void (loading.language = ""));
	loading = { language, done };
	return done;
}

/** @param {string} path @param {Record<string, unknown>} [blanks] */
export const word = (path, blanks) =>
	(words[`component.${DOMAIN}.${path}`] ?? "")
		.replace(/{(\w+)}/g, (_, name) => `${blanks?.[name]}`);

/** @type {typeof word} */
export const say = (key, blanks) => word(`common.dashboard_${key}`, blanks);

/** @param {string} key @param {string} option */
export const sayOption = (key, option) => word(`entity.select.${key}.state.${option}`) || option;

/** @param {string} cause */
export const sayCause = (cause) => word(`entity.sensor.fault_cause.state.${cause}`);
