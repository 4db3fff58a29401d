// Builds the configurations of Home Assistant's own cards.
// None of them takes Markdown or a template, so names stay text.

export const DOMAIN = "pioneer_plasma";

let words = {};
const word = (path) => words[`component.${DOMAIN}.${path}`];
export const say = (key) => word(`common.dashboard_${key}`);
export const sayOption = (key, option) =>
  word(`entity.select.${key}.state.${option}`);
export const saySelect = (key) => word(`entity.select.${key}.name`);

// The frontend's own loader returns early while another load is under way.
export async function loadWords(hass) {
  const load = (category) =>
    hass.callWS({
      type: "frontend/get_translations",
      language: hass.language,
      category,
      integration: DOMAIN,
    });
  const [common, entity] = await Promise.all([load("common"), load("entity")]);
  words = { ...common.resources, ...entity.resources };
}

export const attributes = (hass, id) => hass.states[id]?.attributes ?? {};
export const when = (entity, test) => [{ condition: "state", entity, ...test }];
export const open = (path) => ({ action: "navigate", navigation_path: path });
export const act = (action, entity_id, data) => ({
  action: "perform-action",
  perform_action: action,
  ...(entity_id && { target: { entity_id } }),
  data,
});

const OWN_NAME = { type: "entity" };
export const WIDE = { columns: 12 };
export const tile = (entity, more) =>
  entity && { type: "tile", entity, name: OWN_NAME, ...more };
export const rows = (ids) => ids.map((entity) => ({ entity, name: OWN_NAME }));
export const list = (ids, more) =>
  ids.length &&
  { type: "entities", state_color: true, entities: rows(ids), ...more };
export const button = (name, icon, tap_action, more) => ({
  type: "button",
  name,
  icon: `mdi:${icon}`,
  icon_height: "24px",
  tap_action,
  hold_action: { action: "none" },
  ...more,
});
export const grid = (columns, cards, more) =>
  cards.length && { type: "grid", square: false, columns, cards, ...more };
export const section = (heading, cards, more) =>
  cards.some(Boolean) && {
    type: "grid",
    cards: [heading && { type: "heading", heading }, ...cards].filter(Boolean),
    ...more,
  };
export const view = (title, path, sections, more) => ({
  type: "sections",
  max_columns: 3,
  title,
  path,
  sections: sections.filter(Boolean),
  ...more,
});
