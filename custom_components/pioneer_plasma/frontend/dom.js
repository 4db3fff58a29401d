// Draws descriptions of elements into the page. A string is always text.

const SVG = "http://www.w3.org/2000/svg";
/** @type {WeakMap<Node, Part>} */
const drawn = new WeakMap();

/**
 * Describes an element: any props, then its children. "p.a" is a p with the class a.
 * @param {string} tag @param {(Props | Child | Child[])[]} rest @returns {Part}
 */
export function h(tag, ...rest) {
	const hasProps = rest[0]?.constructor === Object && !Object.hasOwn(Object(rest[0]), "tag");
	const [props, ...children] = /** @type {[Props, ...Child[]]} */ (hasProps ? rest : [{}, ...rest]);
	return { tag, props, children: children.flat() };
}

/** @param {string} name */
export const icon = (name) => h("ha-icon", { icon: `mdi:${name}` });

/**
 * Makes an element's children match. Those that are unchanged stay, with their focus.
 * @param {Element | ShadowRoot} parent @param {Child[]} children
 */
export function draw(parent, children) {
	children.forEach((child, index) => {
		const old = parent.childNodes[index];
		const node = child && typeof child === "object"
			? element(child, old, parent)
			: text(typeof child === "string" ? child : "", old);
		if (!old) parent.append(node);
		else if (node !== old) old.replaceWith(node);
	});
	while (parent.childNodes[children.length]) parent.lastChild?.remove();
}

/** @param {string} words @param {Node} old */
const text = (words, old) => old instanceof Text && old.data === words ? old : new Text(words);

/** @param {Part} part @param {Node} old @param {Node} parent */
function element(part, old, parent) {
	const before = drawn.get(old);
	const stays = before?.tag === part.tag && before.props.key === part.props.key;
	const node = stays ? /** @type {Element} */ (old) : create(part.tag, parent);
	const oldProps = stays ? before.props : {};
	for (const name in { ...oldProps, ...part.props }) {
		const value = part.props[name] ?? null;
		if (name.startsWith("on")) Object.assign(node, { [name]: value });
		else if (value === null) node.removeAttribute(name);
		else if (value !== oldProps[name]) node.setAttribute(name, `${value}`);
	}
	draw(node, part.children);
	drawn.set(node, part);
	return node;
}

/** @param {string} tag @param {Node} parent */
function create(tag, parent) {
	const [name, ...classes] = tag.split(".");
	const node = name === "svg" || parent instanceof SVGElement
		? document.createElementNS(SVG, name)
		: document.createElement(name);
	node.classList.add(...classes);
	return node;
}
