/* alerts.js: the list of alerts. */
import { byId, showFacts, showRows } from "./rows.js";
import { write } from "./write.js";

function start(row) {
	row.find("acknowledge").addEventListener("click", () => {
		const { display, name, owner } = row.item;

		write(display, "ack", { query: { name, owner }, done: "Acknowledged." });
	});
}

// "passed" is the age of the state, in seconds.
export function showAlerts(state, passed) {
	const alerts = [...state.alerts].sort((a, b) => a.acknowledged - b.acknowledged);
	const open = alerts.filter(alert => !alert.acknowledged).length;

	setText(document.querySelector("title"), open ? `(${open}) lcdmux` : "lcdmux");
	byId("alerts").hidden = alerts.length === 0;
	showRows(byId("alerts").querySelector("ul"), "alert-row", alerts, {
		key: alert => [alert.display, alert.owner, alert.name],
		start,
		fill(row, alert) {
			row.classList.toggle("acknowledged", alert.acknowledged);
			row.find("acknowledge").hidden = alert.acknowledged;
			row.find("acknowledge").setAttribute("aria-label", `Acknowledge ${alert.text || alert.name} on ${alert.display}`);
			setText(row.find("text"), alert.text || alert.name);
			showFacts(row.find("facts"), [
				alert.owner === "kept" ? `from the message “${alert.name}”` : "from " + alert.owner,
				state.displays.length > 1 && "on " + alert.display,
				"for " + timeInWords(alert.age_seconds + passed),
				alert.acknowledged && "acknowledged"]);
		}
	});
}
