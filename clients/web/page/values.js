/* values.js: the list of shared values. The state does not have them, so they are fetched by themselves. */
import { byId, showRows } from "./rows.js";

const POLL_MS = 2000, PATIENCE_MS = 20000, ROWS_MAX = 50, FILTER_FROM = 10;
const section = byId("values"), filter = byId("filter");
let values = [], fetchedAt = 0, dueAt = 0;

function fill(row, value) {
	const age = timeInWords(value.age_seconds + Math.floor((Date.now() - fetchedAt) / 1000));

	row.classList.toggle("stale", value.stale);
	setText(row.find("name"), value.name);
	setText(row.find("reading"), `${value.text} ${value.unit}`.trim());
	setText(row.find("age"), `${value.stale ? "stale, set " : ""}${age} ago`);
}

function show() {
	const found = values.filter(value => value.name.toLowerCase().includes(filter.value.trim().toLowerCase()));

	section.hidden = values.length === 0;
	filter.hidden = values.length < FILTER_FROM && !filter.value;
	showRows(section.querySelector("ul"), "value-row", found.slice(0, ROWS_MAX), { key: value => value.name, fill });
	setText(section.querySelector("p"), found.length > ROWS_MAX ? `${found.length - ROWS_MAX} more values match.` :
		found.length ? "" : "No value has such a name.");
}

// A daemon that has no values, or that does not trust the server, leaves the list empty. In an outage
// the old values stay and grow older. A long list is fetched less often.
async function load() {
	const start = Date.now();

	dueAt = Infinity;
	try {
		const response = await fetch("values", { signal: AbortSignal.timeout(PATIENCE_MS) });

		if (response.status !== 503) {
			values = response.ok ? (await response.json()).values : [];
			fetchedAt = Date.now();
		}
	} catch {
		// The banner reports the outage.
	}
	dueAt = Date.now() + Math.min(Math.max(POLL_MS, 10 * (Date.now() - start)), PATIENCE_MS);
	show();
}

export function showValues(isLive) {
	if (isLive && Date.now() >= dueAt)
		load();
	show();
}

filter.addEventListener("input", show);
