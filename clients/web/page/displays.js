/* displays.js: each display's glass, with its buttons. */
import { byId, showRows } from "./rows.js";
import { write } from "./write.js";

const PITCH_MAX = 6, ENLARGED_MAX = 640;

function showErrors(card) {
	const { panel_error, error, light_error } = card.item.display;

	setText(card.find("error"), [panel_error ?? error, light_error && "Light: " + light_error,
		card.lacksPicture && "The picture does not come."].filter(Boolean).join(" "));
}

function start(card) {
	const name = card.item.display.name;
	const room = () => ({ width: card.find("room").clientWidth, height: .8 * innerHeight, pitch: PITCH_MAX, enlarged: ENLARGED_MAX });

	setText(card.find("name"), name);
	card.find("alone").href = "display/" + encodeURIComponent(name);
	card.showGlass = makeGlass(card.querySelector("canvas"), "", room, hasCome => {
		card.lacksPicture = !hasCome;
		showErrors(card);
	});
	for (const turn of ["previous", "next"])
		card.find(turn).addEventListener("click", () => write(name, turn));
	card.find("hold").addEventListener("click", () => write(name, card.item.display.held ? "rotate" : "hold"));
	for (const button of card.find("light").querySelectorAll("button"))
		button.addEventListener("click", () => write(name, "light/" + button.value));
}

// A daemon of 0.2.0 cannot be turned, and does not say how its light is set.
function fill(card, { display, glass, shown }) {
	const size = glass.picture_version ? `${display.pixel_width}×${display.pixel_height}` : `${display.cols}×${display.rows}`;

	setText(card.find("mirror"), display.source === display.name ? "" : "Mirror of " + display.source);
	setText(card.find("module"), `${display.module}, ${size}${display.simulated ? ", simulated" : ""}`);
	setText(card.find("why"), `Shows “${shown?.title || display.shown}”: ${display.why}.`);
	setText(card.find("dark"), darkInWords(display));
	showErrors(card);
	card.find("turns").hidden = display.held === undefined;
	card.find("hold").setAttribute("aria-pressed", Boolean(display.held));
	card.find("light").hidden = display.backlight === "fixed";
	for (const button of card.find("light").querySelectorAll("button"))
		button.setAttribute("aria-pressed", button.value === display.backlight);
}

export function showDisplays(state) {
	const items = state.glasses.map(glass => {
		const display = state.displays.find(display => display.name === glass.display);

		return { glass, display, shown: state.screens.find(screen => screen.shown && screen.display === display.source) };
	});

	byId("displays").hidden = items.length === 0;
	showRows(byId("displays"), "display-card", items, { key: item => item.display.name, start, fill });
	// A card has its width only once all the cards are there.
	for (const card of byId("displays").children)
		card.showGlass(card.item.glass);
}
