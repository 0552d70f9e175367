/* words.js: times and reasons as people say them. Old browsers run this file too, so it is ES5. */
"use strict";

// A text that has not changed is left alone, so a selection within it lasts.
function setText(element, text) {
	if (element.textContent !== text)
		element.textContent = text;
}

// Gives a time in one unit, such as "45 seconds", "90 minutes" or "30 days".
function timeInWords(seconds) {
	var units = [["day", 86400], ["hour", 3600], ["minute", 60], ["second", 1]];

	for (var i = 0; i < units.length; i++) {
		var exact = seconds / units[i][1], count = Math.round(exact);

		if (exact >= 1.95 || Math.abs(exact - 1) < 0.05 || units[i][1] === 1)
			return count + " " + units[i][0] + (count === 1 ? "" : "s");
	}
}

// Says why the display's light is off, or gives "".
function darkInWords(display) {
	var reasons = {
		hand: "the light was switched off by hand",
		configuration: "the configuration switches the light off",
		night: "it is night",
		idle: "the display has been idle",
		client: "the screen on show asked for that"
	};

	return display.dark ? "Dark, because " + (reasons[display.dark_reason] || display.dark_reason) + "." : "";
}
