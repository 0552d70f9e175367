/* wall.js: /display/NAME, one display that fills the window. It is ES5, for an old tablet's browser. */
(function () {
	"use strict";

	var name = location.pathname.split("/").pop().toLowerCase();
	var canvas = document.getElementById("glass");
	var glass, linkTrouble = "", stateTrouble = "", pictureTrouble = "", staleSince = 0, ticker;
	var showGlass = makeGlass(canvas, "../", function () {
		return { width: window.innerWidth, height: window.innerHeight };
	}, function (hasCome) {
		pictureTrouble = hasCome ? "" : "The picture does not come.";
		showTrouble(Date.now());
	});

	// The window takes the colour of the picture's corner, so that the picture seems to fill it.
	function showTrouble(since) {
		var cause = linkTrouble || stateTrouble || pictureTrouble;
		var corner = canvas.getContext("2d").getImageData(0, 0, 1, 1).data;

		staleSince = cause ? staleSince || since : 0;
		document.body.className = cause ? "stale" : "";
		document.body.style.background = cause ? "" : "rgb(" + [corner[0], corner[1], corner[2]] + ")";
		setText(document.getElementById("cause"), cause);
		setText(document.getElementById("since"), glass && cause ?
			"Not live for " + timeInWords(Math.max(Date.now() - staleSince, 1000) / 1000) : "Not live");
		clearTimeout(ticker);
		if (cause)
			ticker = setTimeout(showTrouble, 1000);
	}

	function find(list, key) {
		return list.filter(function (item) { return item[key].toLowerCase() === name; })[0];
	}

	followState("../", function (state) {
		var found = find(state.glasses, "display");

		stateTrouble = found ? "" : state.glass_error || "This server has no display called “" + name + "”.";
		if (found) {
			glass = found;
			document.title = glass.display + " · lcdmux";
			setText(document.getElementById("dark"), darkInWords(find(state.displays, "name")));
			showGlass(glass);
		}
		showTrouble(Date.now());
	}, function (cause, heardAt) {
		linkTrouble = cause;
		if (cause)
			showTrouble(heardAt);
	});

	window.addEventListener("resize", function () {
		if (glass)
			showGlass(glass);
	});
})();
