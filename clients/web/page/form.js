/* form.js: the form for a message. */
import { byId } from "./rows.js";
import { write } from "./write.js";

const EXPLANATIONS = {
	screen: "A screen takes turns with the others.",
	notification: "A notification is shown once, in front of everything.",
	alert: "An alert stays in front until someone acknowledges it."
};
const form = byId("message"), fields = form.elements;
let hasIcons = false;

function showKind() {
	const isNotification = fields.kind.value === "notification";

	setText(byId("explanation"), EXPLANATIONS[fields.kind.value]);
	fields.screen.disabled = fields.screen.parentNode.hidden = byId("clear").hidden = isNotification;
	setText(fields.ttl.querySelector("[value='0']"), isNotification ? "until it has been read" : "until cleared");
}

// A notification would cover the display for the whole of a screen's usual time.
function changeKind() {
	if (!fields.ttl.isChosen)
		fields.ttl.value = fields.kind.value === "screen" ? "10m" : "0";
	showKind();
}

function send(event) {
	const display = fields.display.value, kind = fields.kind.value, message = {};

	event.preventDefault();
	for (const key of ["title", "text", "icon", "big", "bar", "state", "ttl"])
		message[key] = fields[key].value;
	if (kind === "alert")
		message.priority = "alert";
	write(display, kind === "notification" ? "notify" : "screen", {
		query: kind === "notification" ? {} : { name: fields.screen.value }, message, done: `Sent to ${display}.`
	});
}

function clear() {
	const display = fields.display.value, name = fields.screen.value;

	if (fields.screen.reportValidity())
		write(display, "screen", { method: "DELETE", query: { name }, done: `Cleared “${name}” from ${display}.` });
}

async function loadIcons() {
	hasIcons = true;
	try {
		fields.icon.append(...(await (await fetch("page/icons.json")).json()).sort().map(name => new Option(name)));
	} catch {
		hasIcons = false;
	}
}

// The chosen display stays chosen even if it goes, so a message never lands on another one.
function showChoices(state) {
	const choice = fields.display, chosen = choice.value || state.default_display;
	const names = state.glasses.map(glass => glass.display).filter(name =>
		state.displays.some(display => display.name === name && display.source === name));

	if (!names.includes(chosen))
		names.push(chosen);
	choice.parentNode.hidden = names.length < 2;
	if (names.join() !== [...choice.options].map(option => option.value).join())
		choice.replaceChildren(...names.map(name => new Option(name, name, false, name === chosen)));
}

export function showForm(state) {
	byId("compose").hidden = !state.writable;
	if (!state.writable)
		return;
	showChoices(state);
	if (!hasIcons)
		loadIcons();
}

form.addEventListener("submit", send);
form.querySelector("fieldset").addEventListener("change", changeKind);
fields.ttl.addEventListener("change", () => fields.ttl.isChosen = true);
byId("clear").addEventListener("click", clear);
showKind();
