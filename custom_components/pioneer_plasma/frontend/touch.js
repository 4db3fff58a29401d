// The browser's own click comes later than a stock tile acts.

/** Makes the buttons that call an action answer a finger at once. @param {ShadowRoot} root */
export function answerTouches(root) {
	/** @type {Element?} */
	let lifted = null;
	// A touch that scrolls the page ends without a pointerup.
	root.addEventListener("pointerup", (/** @type {any} */ { target, x, y, pointerType }) => {
		const button = target.closest("[aria-busy]");
		lifted = pointerType === "touch" && button?.contains(root.elementFromPoint(x, y))
			? button
			: null;
	});
	root.addEventListener("touchend", (event) => {
		if (lifted && event.cancelable) {
			event.preventDefault();
			lifted.dispatchEvent(new MouseEvent("click", { detail: 1 }));
		}
		lifted = null;
	});
}
