// The cards' looks. Every colour comes from the theme.

export const SHARED = `
:host {
	display: block;
	--tone: var(--primary-color);
	--muted: var(--secondary-text-color);
	--rule: 1px solid var(--divider-color);
	--fill: color-mix(in srgb, var(--primary-text-color) 7%, transparent);
}
* { box-sizing: border-box; min-width: 0 }
ha-card { min-height: 100%; container-type: inline-size }
.card, .drawer { display: grid; gap: 12px }
.card { padding: 12px; overflow-wrap: anywhere }
div:empty:not(.progress), section:empty { display: none }
h2, h3, p, ul, figure { margin: 0; padding: 0; font: inherit }
h2, h3, b { font-weight: 500 }
h3, small, .none, .head p { color: var(--muted) }
h3 { margin-bottom: 6px }
ul { list-style: none }
ha-icon { display: inline-flex; flex: none }
.error { --tone: var(--error-color) }
.warning { --tone: var(--warning-color) }
.success { --tone: var(--success-color) }
.quiet { --tone: var(--muted) }
button, .chip, .head, .rocker, .rocker > *, .hand, .wide { display: flex; align-items: center }
.chips, .choices, .meters { display: flex; flex-wrap: wrap; gap: 6px }
button {
	justify-content: center; gap: 6px; min-height: 44px; padding: 2px 6px; border: 0; border-radius: 12px;
	background: var(--fill); color: inherit; font: inherit; font-weight: 500;
	line-height: 1.2; cursor: pointer; touch-action: manipulation;
	user-select: none; -webkit-user-select: none;
	-webkit-tap-highlight-color: transparent;
}
@media (hover: hover) { button:not(.open, .figure):hover { box-shadow: inset 0 0 0 99px var(--fill) } }
:focus-visible { outline: 2px solid var(--primary-text-color); outline-offset: -2px }
button:disabled { opacity: .4; pointer-events: none }
.badge, .chip, .note, .power[data-on=true], [aria-expanded=true] {
	background: color-mix(in srgb, var(--tone) 16%, transparent);
}
.card :is(button:active, [aria-busy=true]) {
	background: color-mix(in srgb, var(--tone) 40%, transparent);
}
.card [aria-pressed=true], .question .error { background: var(--tone); color: var(--text-primary-color) }
@media (forced-colors: active) { [aria-pressed=true] { border: 2px solid } }
@media (prefers-reduced-motion: no-preference) {
	[aria-busy=true], .progress { animation: busy .7s infinite alternate }
}
@keyframes busy { to { opacity: .45 } }
.row, .note { display: flex; gap: 6px }
.head { gap: 12px }
.head div, .row > *, .failure div { flex: 1 }
h2 { font-size: 1.15em; line-height: 1.3 }
.badge, .power { flex: none; border-radius: 50% }
.badge { display: flex; padding: 8px }
.power { width: 48px; height: 48px }
.badge, .power[data-on=true], .chip ha-icon, .note ha-icon { color: var(--tone) }
.chip { gap: 6px; padding: 4px 10px; border-radius: 14px; font-size: .9em; --mdc-icon-size: 16px }
.note { gap: 8px; padding: 12px; border-radius: 12px }
.failure {
	position: sticky; bottom: 8px; align-items: center; padding: 4px 4px 4px 12px;
	background: color-mix(in srgb, var(--tone) 20%, var(--card-background-color));
}
.failure button { flex: 0 0 44px; background: none }
.steps, .question { flex-direction: column }
.steps h3 { display: flex; gap: 8px; margin: 0; color: inherit; font-size: 1.1em }
.steps b { font-weight: 700 }
ol { margin: 0; padding-inline-start: 22px }
a { padding: 11px 0; margin-bottom: -8px; color: inherit }
`;

export const REMOTE = `
.progress { height: 4px; margin: -4px 0; border-radius: 2px; background: var(--tone) }
.choices { font-size: .93em }
.choices button {
	display: block; flex: 1 1 max(44px, 100% / var(--columns) - 6px);
	min-width: auto; max-width: 100%; padding: 2px 4px; overflow-wrap: break-word;
}
.layout { width: 36px; vertical-align: middle; fill: currentColor; font-size: 8px; text-anchor: middle }
.screen { fill: none; stroke: currentColor; stroke-width: 1.3 }
.second { opacity: .6 }
.keypad { display: grid; gap: 6px; grid-template-columns: repeat(3, 1fr); font-size: 1.3em }
.none { text-align: center; font-size: .9em }
.colour { width: 60%; height: 12px; border-radius: 6px }
.captioned { display: grid; justify-items: center; gap: 1px; font-size: .8em; --mdc-icon-size: 22px }
.menu button { min-height: 52px; padding: 2px 0 }
.rocker { border-radius: 28px; background: var(--fill) }
.rocker button { flex: 1 0 44px; min-height: 52px; border-radius: 28px; background: none }
.rocker > :not(button) {
	flex: none; gap: 4px; font-size: 1.15em;
	font-weight: 500; font-variant-numeric: tabular-nums; --mdc-icon-size: 18px;
}
output ha-icon, .rocker > span { color: var(--muted) }
.rockers { flex-wrap: wrap }
.rockers .rocker { flex: 1 0 140px }
.rockers > button { flex: 0 0 auto; min-width: 64px; border-radius: 28px }
.hand { justify-content: space-evenly; gap: 8px; margin: 4px 0 }
.hand .rocker { flex: 0 1 56px; min-width: 44px; flex-direction: column-reverse }
.hand .rocker button { flex: none; width: 100%; height: 60px }
.hand output { flex-direction: column; gap: 0 }
.hand .rocker > :not(button) { height: 44px }
.pad {
	display: grid; flex: 0 1 216px; min-width: 132px; aspect-ratio: 1; border-radius: 50%;
	grid-template: ". up ." 1fr "left ok right" 1fr ". down ." 1fr / 1fr 1fr 1fr;
	background: var(--fill); --mdc-icon-size: 30px;
}
.pad button { border-radius: 50%; background: none }
.pad .ok {
	grid-area: ok; font-size: 1.15em; background: var(--card-background-color);
	outline-offset: 2px; border: var(--rule);
}
.tabs { flex-wrap: wrap; padding-top: 8px; border-top: var(--rule) }
.tabs button { flex: 1 1 auto; font-size: .93em; --mdc-icon-size: 18px }
.tabs [aria-expanded=false] { background: none; color: var(--muted) }
.drawer { scroll-margin: 16px }
`;

export const HEALTH = `
.figure span, figcaption { font-weight: 400; color: var(--muted) }
.meters .figure { flex: 1 1 auto; flex-direction: column-reverse; gap: 2px; padding: 10px 8px }
.meters span, figcaption, small { font-size: .86em }
figcaption { margin-top: 4px }
.meters b { font-size: 1.1em }
.readings .figure { width: 100%; justify-content: space-between; padding: 0; background: none; text-align: start }
.readings b { flex: none }
svg { display: block; width: 100%; height: 64px; overflow: visible; border-bottom: var(--rule) }
.area { fill: var(--tone); opacity: .15 }
.line { fill: none; stroke: var(--tone); stroke-width: 2; stroke-linecap: round; vector-effect: non-scaling-stroke }
li { margin-bottom: 6px; padding-inline-start: 10px; border-inline-start: 3px solid var(--divider-color) }
small { display: block }
summary { padding: 11px 0; cursor: pointer }
.wide { gap: 8px; --mdc-icon-size: 18px }
textarea { width: 100%; background: var(--fill); color: inherit }
`;

export const OVERVIEW = `
ul > li {
	display: grid; align-items: center; column-gap: 12px; padding: 6px 0;
	grid-template: "open degrees power" "chips chips chips" / 1fr auto 48px;
	border-top: var(--rule);
}
.open { grid-area: open; justify-content: start; padding: 0; background: none; font-weight: 400; text-align: start }
h2 { font-size: 1em }
.chips { grid-area: chips; margin: 2px 0 4px 52px }
.degrees { grid-area: degrees; text-align: end; color: var(--muted) }
.power { grid-area: power }
li > .note { grid-column: 1 / -1; margin-top: 6px }
@container (min-width: 600px) {
	ul > li { grid-template: "open chips degrees power" / 1fr 1fr 64px 48px }
	.chips { margin: 0 }
}
`;
