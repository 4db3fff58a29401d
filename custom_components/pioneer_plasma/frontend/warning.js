// The warning after a fault: its cause, the repair's steps, and the question.

import { turn } from "./buttons.js";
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

/** @param {Host} card @param {Display} display */
export function warning({ hass }, { facts: { notice } }) {
	if (!notice?.down) return null;
	const { advice, cause } = notice;
	const issue = advice === "again" ? "shutdown_again" : "shutdown";
	const title = say("fault", { cause: sayCause(cause) });
	return h(
		"section.note.error.steps",
		h("h3", { role: "alert" }, icon("alert"), title),
		paragraphs(word(`issues.${issue}.fix_flow.step.${advice}.description`)),
		hass.user?.is_admin && h("a", { href: "/config/repairs" }, say("open_repair")),
	);
}

/** Returns the question, while it stands. @param {Host} card @param {Display} display */
export function question(card, display) {
	if (card.asked !== display.id) return null;
	if (!display.down || display.on || display.away) return card.asked = "";
	const end = () => card.ask("");
	const start = () => {
		turn(card.actions, display, "on");
		end();
	};
	/** @param {KeyboardEvent} event */
	const onkeydown = (event) => void (event.key === "Escape" && end());
	// Cancel lies below the power button, where the second half of a double tap may land.
	const buttons = [
		h("button.error", { onclick: start }, say("ask_yes")),
		h("button.cancel", { onclick: end }, say("cancel")),
	];
	const props = { role: "alertdialog", "aria-label": say("ask"), onkeydown };
	return h("div.note.warning.question", props, say("ask"), h("div.row", buttons));
}
