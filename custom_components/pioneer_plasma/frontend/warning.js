// The warning after a fault: its cause, the repair's steps, and the question.

import { h, icon } from "./dom.js";
import { say, sayCause, word } from "./words.js";

/** @param {string} line */
const withBold = (line) => line.split("**").map((each, at) => at % 2 ? h("b", each) : each);

/** Returns our own text's paragraphs and lists. @param {string} markdown */
const paragraphs = (markdown) =>
	markdown.split("\n\n").map((block) => {
		const steps = block.split(/^\d\. /m).slice(1);
		return steps.length
			? h("ol", steps.map((each) => h("li", withBold(each))))
			: h("p", withBold(block));
	});

/** @param {Notice} notice @param {boolean} [isAdmin] */
export function warning({ advice, cause }, isAdmin) {
	const issue = advice === "again" ? "shutdown_again" : "shutdown";
	const title = say("fault", { cause: sayCause(cause) });
	return h(
		"section.note.error.steps",
		h("h3", { role: "alert" }, icon("alert"), title),
		paragraphs(word(`issues.${issue}.fix_flow.step.${advice}.description`)),
		isAdmin && h("a", { href: "/config/repairs" }, say("open_repair")),
	);
}

/** @param {(isSure: boolean) => void} answer */
export function question(answer) {
	/** @param {KeyboardEvent} event */
	const onkeydown = (event) => void (event.key === "Escape" && answer(false));
	// Cancel lies below the power button, where the second half of a double tap may land.
	const buttons = [
		h("button.error", { onclick: () => answer(true) }, say("ask_yes")),
		h("button.cancel", { onclick: () => answer(false) }, say("cancel")),
	];
	const props = { role: "alertdialog", "aria-label": say("ask"), onkeydown };
	return h("div.note.warning.question", props, say("ask"), h("div.row", buttons));
}
