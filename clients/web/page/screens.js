/* screens.js: the list of screens. */
import { byId, showFacts, showRows } from "./rows.js";
import { write } from "./write.js";

const OWN_SCREENS = { server: "the daemon's own", menu: "the daemon's own", kept: "kept" };
const PRIORITIES = { info: "", hidden: "", input: "in front of everything" };

function start(row) {
	row.find("show").addEventListener("click", () => {
		const { display, name, id } = row.item;

		write(display, "show", { query: id ? { name, id } : { name } });
	});
	row.find("remove").addEventListener("click", () => {
		const { display, name } = row.item;

		write(display, "screen", { method: "DELETE", query: { name }, done: `Removed “${name}” from ${display}.` });
	});
}

// "passed" is the age of the state, in seconds.
export function showScreens(state, passed) {
	const hidden = state.screens.filter(screen => screen.priority === "hidden");
	const active = state.screens.filter(screen => screen.priority !== "hidden");
	const unlisted = state.server.screen_count - state.screens.filter(screen => ["client", "kept"].includes(screen.kind)).length;
	const canShow = state.displays.some(display => display.held !== undefined);
	const rows = {
		key: screen => [screen.display, screen.id, screen.client, screen.name],
		start,
		fill(row, screen) {
			const title = screen.title || screen.name;

			setText(row.find("title"), title);
			showFacts(row.find("facts"), [
				title.toLowerCase() !== screen.name.toLowerCase() && screen.name,
				state.displays.length > 1 && "on " + screen.display,
				screen.client || OWN_SCREENS[screen.kind],
				PRIORITIES[screen.priority] ?? screen.priority,
				screen.seconds_left && timeInWords(Math.max(screen.seconds_left - passed, 1)) + " left"]);
			row.find("show").setAttribute("aria-label", `Show ${title} on ${screen.display}`);
			row.find("remove").setAttribute("aria-label", `Remove ${title} from ${screen.display}`);
			row.find("shown").hidden = !screen.shown;
			row.find("show").hidden = screen.shown || !canShow || screen.priority === "hidden";
			row.find("show").classList.toggle("blocked", Boolean(screen.obstacle));
			row.find("remove").hidden = screen.kind !== "kept";
		}
	};

	showRows(byId("active"), "screen-row", active, rows);
	showRows(byId("folded").querySelector("ul"), "screen-row", hidden, rows);
	byId("no-screens").hidden = active.length > 0;
	byId("folded").hidden = hidden.length === 0;
	setText(byId("folded").querySelector("summary"), `${hidden.length} hidden ${hidden.length === 1 ? "screen" : "screens"}`);
	setText(byId("unlisted"), unlisted > 0 ? `${unlisted} more screens are not listed.` : "");
}
