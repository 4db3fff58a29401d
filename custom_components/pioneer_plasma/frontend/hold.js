// Repeats a button's action while it is held, by finger, mouse or keyboard.
// Only one press is under way at a time, so none piles up on a slow set.

import { sleep } from "./actions.js";

const BEGINS_AFTER_MS = 400;
export const PAUSE_MS = 120;
// A press that is already on the wire gets this long to finish.
const GRACE_MS = 150;

/** @type {{ button: unknown, end: () => void }?} */
let held = null;
let hasRepeated = false;

/** @param {Actions} actions @param {Call} call @param {any} event */
async function hold(actions, call, { currentTarget: button, type }) {
	held?.end();
	const ours = { button, end() {} };
	const letGo = new Promise((end) => ours.end = () => end(held = null))
		.then(() => sleep(GRACE_MS));
	held = ours;
	const goesOn = () => held === ours && !document.hidden && button.isConnected;
	if (type === "pointerdown") {
		await sleep(BEGINS_AFTER_MS);
		if (!goesOn()) return;
		hasRepeated = true;
		if (!await actions.run(call)) return;
	}
	for (await sleep(PAUSE_MS); goesOn(); await sleep(PAUSE_MS)) {
		if (!actions.isBusy(call) && !await actions.repeat(call, letGo)) return;
	}
}

/** @param {Event} event */
function release(event) {
	if (held?.button !== event.currentTarget) return;
	held.end();
	event.preventDefault(); // Or the space bar would click once more.
}

/** Returns a button's listeners. @param {Actions} actions @param {Call} call */
export const holdable = (actions, call) => ({
	/** @param {PointerEvent} event */
	onpointerdown(event) {
		hasRepeated = false;
		if (event.button === 0) hold(actions, call, event);
	},
	/** @param {KeyboardEvent} event */
	onkeydown(event) {
		if (!event.repeat || !["Enter", " "].includes(event.key)) return;
		if (held?.button !== event.currentTarget) hold(actions, call, event);
	},
	// A tap acts on release, so that scrolling across a button sends nothing.
	/** @param {MouseEvent} event */
	onclick(event) {
		const endsHold = hasRepeated && event.detail > 0;
		if (!endsHold) actions.run(call);
	},
	oncontextmenu: (/** @type {Event} */ event) => event.preventDefault(),
	onpointerup: release,
	onpointerleave: release,
	onpointercancel: release,
	onkeyup: release,
	onblur: release,
});
