/* write.js: sends a request with the token, and shows the answer where it cannot be missed. */
import { byId } from "./rows.js";

// The server gives up on the daemon well before this.
const PATIENCE_MS = 20000, NOTICE_MS = 4000;
const STORED = "lcdmux token " + location.pathname;
const token = byId("token"), remember = byId("remember"), notice = byId("notice");
let fading, endsWithOutage = false;

function tell(text, failed = false) {
	clearTimeout(fading);
	endsWithOutage = false;
	notice.hidden = !text;
	notice.classList.toggle("failed", failed);
	setText(byId("outcome"), text);
}

// An answer that only reported the outage is out of date once the daemon is back.
export function noteRecovery() {
	if (endsWithOutage)
		tell("");
}

// A header takes one character for each byte, and the server expects UTF-8.
const asBytes = text => String.fromCharCode(...new TextEncoder().encode(text));

// The daemon's address adds nothing to its refusal.
function asSentence(answer) {
	const words = answer.replace(/^\S+ refused: /, "");

	return words.charAt(0).toUpperCase() + words.slice(1) + (/[.?]$/.test(words) ? "" : ".");
}

// Sends a request to one of the display's routes. "done" is what to say if all goes well.
export async function write(display, route, { method = "POST", query = {}, message, done = "" } = {}) {
	const url = `display/${encodeURIComponent(display)}/${route}?${new URLSearchParams(query)}`;
	const abort = new AbortController();

	if (!token.value.trim()) {
		tell("Enter the token first.", true);
		token.focus({ preventScroll: true });
		return;
	}
	tell("");

	const waiting = setTimeout(() => tell("Waiting for an answer…"), 700);
	const patience = setTimeout(() => abort.abort(), PATIENCE_MS);
	try {
		const response = await fetch(url, {
			method, signal: abort.signal, body: message && JSON.stringify(message),
			headers: { Authorization: "Bearer " + asBytes(token.value.trim()) }
		});
		const answer = (await response.text()).trim();

		if (answer === "OK") {
			tell(done);
			fading = setTimeout(() => tell(""), NOTICE_MS);
		} else {
			tell(response.status === 503 ? "Nothing was done: " + answer : asSentence(answer), !response.ok);
			endsWithOutage = response.status === 503;
		}
	} catch {
		tell("No answer came from the web server, so the request may or may not have taken effect.", true);
	}
	clearTimeout(waiting);
	clearTimeout(patience);
}

// The token is stored only if its owner asks for that, and a browser may forbid it.
function store() {
	try {
		if (remember.checked)
			localStorage.setItem(STORED, token.value);
		else
			localStorage.removeItem(STORED);
	} catch {
		if (remember.checked)
			tell("This browser does not let the page remember the token.", true);
		remember.checked = false;
	}
}

try {
	remember.checked = localStorage.getItem(STORED) !== null;
	token.value ||= localStorage.getItem(STORED) ?? "";
} catch {
	remember.checked = false;
}
token.addEventListener("input", () => tell(""));
byId("login").addEventListener("input", store);
byId("login").addEventListener("submit", event => event.preventDefault());
byId("dismiss").addEventListener("click", () => tell(""));
