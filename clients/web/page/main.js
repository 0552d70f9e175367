/* main.js: hands each state to the parts of the main page. */
import { showAlerts } from "./alerts.js";
import { showDisplays } from "./displays.js";
import { showForm } from "./form.js";
import { byId, showRows } from "./rows.js";
import { showScreens } from "./screens.js";
import { showValues } from "./values.js";
import { noteRecovery } from "./write.js";

let state, stateAt, trouble = "", firstClicked;

function showFaults() {
	const faults = [state.glass_error, state.server.save_error && "The daemon cannot save: " + state.server.save_error,
		...state.inputs.map(input => input.error && `${input.name}: ${input.error}`)];

	showRows(byId("faults"), "fault-row", faults.filter(Boolean), { key: fault => fault, fill: setText });
}

// The server sends nothing while only the clock moves, so times are counted here.
function showTimes() {
	if (!state || document.hidden)
		return;

	const passed = Math.max(Math.floor((Date.now() - stateAt) / 1000), 0);
	showAlerts(state, passed);
	showScreens(state, passed);
	showValues(!trouble);
}

function onState(latest, at) {
	state = latest;
	stateAt = at;
	document.querySelector("main").hidden = false;
	document.body.classList.toggle("read-only", !state.writable);
	byId("login").hidden = !state.writable;
	showFaults();
	showForm(state);
	showTimes();
	showDisplays(state);
}

function onTrouble(cause) {
	if (trouble && !cause)
		noteRecovery();
	trouble = cause;
	setText(byId("gone"), cause);
	document.body.classList.toggle("gone", cause !== "");
}

// The first click of a double click may remove its row, and another button then moves under the pointer.
function ignoreStrayClick(event) {
	const button = event.target.closest("button");

	if (event.detail <= 1) {
		firstClicked = button;
	} else if (button && button !== firstClicked) {
		event.preventDefault();
		event.stopPropagation();
	}
}

addEventListener("click", ignoreStrayClick, true);
followState("", onState, onTrouble);
setInterval(showTimes, 1000);
addEventListener("resize", () => state && showDisplays(state));
