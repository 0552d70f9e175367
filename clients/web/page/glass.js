/* glass.js: draws one display's glass on a canvas. Old browsers run this file too, so it is ES5. */
"use strict";

// room() gives the width and height that are free, and the limits "pitch" and "enlarged" if the
// picture is not to fill them. onPicture gets false when a colour picture does not come, and true
// when one has been drawn. Returns a function that takes the display's entry in the state's glasses.
function makeGlass(canvas, root, room, onPicture) {
	var MARGIN = 2, RETRY_MS = 1000, LATE_MS = 10000, PATIENCE_MS = 50000;
	var glass, drawn, image, loadedVersion, loading = false;

	function resize(width, height) {
		canvas.width = width;
		canvas.height = height;
		canvas.style.width = canvas.width / window.devicePixelRatio + "px";
		return canvas.getContext("2d");
	}

	function place(dot, gap) {
		return MARGIN + dot + (gap ? Math.floor(dot / gap) : 0);
	}

	// Each dot gets a whole number of the screen's pixels, since any other scale makes patterns.
	function drawDots(free) {
		var across = place(glass.width - 1, glass.gap_x) + 1 + MARGIN;
		var down = place(glass.height - 1, glass.gap_y) + 1 + MARGIN;
		var most = Math.min(free.width / across, free.height / down, free.pitch || Infinity);
		var pitch = Math.max(Math.floor(most * window.devicePixelRatio), 1), side = pitch > 3 ? pitch - 1 : pitch;
		var rowDigits = 2 * Math.ceil(glass.width / 8), pen = resize(across * pitch, down * pitch);

		pen.fillStyle = glass.paper;
		pen.fillRect(0, 0, canvas.width, canvas.height);
		pen.fillStyle = glass.ink;
		for (var y = 0; y < glass.height; y++) {
			for (var x = 0; x < glass.width; x++) {
				pen.globalAlpha = parseInt(glass.bits[y * rowDigits + (x >> 2)], 16) & 8 >> x % 4 ? 1 : 0.08;
				pen.fillRect(place(x, glass.gap_x) * pitch, place(y, glass.gap_y) * pitch, side, side);
			}
		}
	}

	// A picture that need not fill its room stays sharp, at a whole multiple of its size.
	function drawPicture(free) {
		var most = Math.min(free.width / image.width, free.height / image.height,
			Math.max((free.enlarged || Infinity) / image.width, 1)) * window.devicePixelRatio;
		var scale = free.enlarged && most >= 1 ? Math.floor(most) : most;
		var pen = resize(Math.round(image.width * scale), Math.round(image.height * scale));

		pen.imageSmoothingEnabled = scale % 1 !== 0;
		pen.imageSmoothingQuality = "high";
		pen.drawImage(image, 0, 0, canvas.width, canvas.height);
	}

	function draw() {
		var free = room(), wanted = JSON.stringify([glass.picture_version ? loadedVersion : glass, free, window.devicePixelRatio]);

		if (wanted === drawn || (glass.picture_version && !image))
			return;
		drawn = wanted;
		(glass.picture_version ? drawPicture : drawDots)(free);
	}

	// One picture is fetched at a time, and a rest as long as the fetch follows, so quick frames are skipped.
	function load() {
		var version = glass.picture_version, start = Date.now(), next, late, patience;

		function finish(restMs) {
			next.onload = next.onerror = null;
			clearTimeout(late);
			clearTimeout(patience);
			setTimeout(function () {
				loading = false;
				load();
			}, restMs);
		}

		if (loading || !version || version === loadedVersion || document.hidden || !document.body.contains(canvas))
			return;
		loading = true;
		next = new Image();
		next.onload = function () {
			image = next;
			loadedVersion = version;
			draw();
			onPicture(true);
			finish(Math.min(Date.now() - start, RETRY_MS));
		};
		next.onerror = function () {
			finish(RETRY_MS);
			next.removeAttribute("src");
			onPicture(!glass.picture_version);
		};
		late = setTimeout(function () { onPicture(false); }, LATE_MS);
		patience = setTimeout(next.onerror, PATIENCE_MS);
		next.src = root + "display/" + encodeURIComponent(glass.display) + ".png?version=" + version;
	}

	return function (latest) {
		glass = latest;
		canvas.setAttribute("aria-label", glass.text.join("\n"));
		draw();
		if (!glass.picture_version || glass.picture_version === loadedVersion)
			onPicture(true);
		load();
	};
}
