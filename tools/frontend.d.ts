// The types that the JSDoc in frontend/ names. Only `deno check` reads this file.

type Actions = import("../custom_components/pioneer_plasma/frontend/actions.js").Actions;

/** An entity's state. */
type State = {
	entity_id: string;
	state: string;
	last_updated: string;
	attributes: Record<string, any>;
};

/** The parts of Home Assistant's `hass` that the cards use. */
interface Hass {
	states: Record<string, State>;
	entities: Record<string, Record<string, string>>;
	devices: Record<string, Record<string, string>>;
	areas: Record<string, { name: string }>;
	config: { components: string[] };
	user?: { is_admin: boolean };
	language: string;
	locale: object;
	connected: boolean;
	connection: Record<string, Function>;
	callWS: (message: object) => Promise<any>;
	callService: (...call: unknown[]) => Promise<any>;
	formatEntityState: (state: State, value?: string) => string;
}

/** A card, as its helpers see it. */
type Host = import("../custom_components/pioneer_plasma/frontend/card.js").Card;

/** What cards/facts.py sends of one display. */
interface Facts {
	player: string;
	inputs: Input[];
	max_volume: number;
	starting: boolean;
	notice: Notice | null;
	shutdowns: Shutdown[];
}

/** `name` is the owner's, and `source` what the player calls it. */
type Input = { key: string; source: string; name: string | null; hidden: boolean };

/** The latest shutdown. `advice` names the step of its repair. */
type Notice = { cause: string; advice: string; down: boolean };

interface Shutdown {
	cause: string;
	detail: string | null;
	hours: number | null;
	time: string | null;
	witnessed: boolean | null;
}

interface Display {
	/** Its device's ID. */
	id: string;
	name: string;
	area: string;
	facts: Facts;
	/** By key, such as `screen_size`. Hidden and disabled ones are left out. */
	entities: Record<string, State>;
	/** The entity that turns it on and off. */
	power?: State;
	on: boolean;
	/** It does not answer. */
	away: boolean;
	/** It shut down on a fault, and has not run since. */
	down: boolean;
}

/** One thing to tell of a display. `tone` is the class that gives it its colour. */
type Sign = { tone: string; symbol: string; text: string };

type Call = [action: string, entityId: string, data?: object];

/** An element to draw. Of the other children, only a string shows. */
type Part = { tag: string; props: Props; children: Child[] };
type Props = Record<string, unknown>;
type Child = Part | string | number | boolean | null | undefined;
