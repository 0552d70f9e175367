/* live.js: follows the server's state, and reconnects. Old browsers run this file too, so it is ES5. */
"use strict";

// root is the way to the server's top folder. onState gets each state, and the time at which it was
// true. onTrouble gets "" while the state is live, or else the cause and the time of the last sign of life.
function followState(root, onState, onTrouble) {
	// The server sends a heartbeat every 4 s.
	var SILENCE_MS = 10000, RETRY_MS = 1000, POLL_MS = 400;
	var events, retry, watchdog, latest = "", isOnce, ageMs, live = false, heardAt = Date.now();

	function close() {
		if (events)
			events.close();
		events = null;
		clearTimeout(retry);
	}

	function lose(cause) {
		live = false;
		latest = "";
		onTrouble(cause, heardAt);
	}

	function watch() {
		clearTimeout(watchdog);
		watchdog = setTimeout(function () {
			lose("The web server has fallen silent.");
			listen();
		}, SILENCE_MS);
	}

	function onEnd() {
		close();
		if (!isOnce)
			lose("The web server cannot be reached.");
		retry = setTimeout(listen, isOnce ? POLL_MS : RETRY_MS);
	}

	function onSignOfLife() {
		watch();
		if (live)
			heardAt = Date.now();
	}

	function onStateEvent(event) {
		if (event.data === latest)
			return;
		latest = event.data;
		live = true;
		heardAt = Date.now();
		onTrouble("", heardAt);
		onState(JSON.parse(latest), heardAt - ageMs);
	}

	// Further windows of one browser get a single state, and ask again.
	function onOnce(event) {
		isOnce = true;
		ageMs = Number(event.data);
	}

	function onGone(event) {
		var cause = JSON.parse(event.data);

		lose((/ refused: /.test(cause) ? "The daemon at " : "The daemon is gone: ") + cause);
	}

	function open() {
		var handlers = { state: onStateEvent, once: onOnce, gone: onGone, alive: null };

		isOnce = false;
		ageMs = 0;
		events = new EventSource(root + "events?page=1");
		events.onerror = onEnd;
		Object.keys(handlers).forEach(function (type) {
			events.addEventListener(type, onSignOfLife);
			if (handlers[type])
				events.addEventListener(type, handlers[type]);
		});
	}

	// A tab that nobody sees asks for nothing.
	function listen() {
		close();
		clearTimeout(watchdog);
		if (document.hidden) {
			latest = "";
			return;
		}
		if (live && Date.now() - heardAt > SILENCE_MS)
			lose("The page is reconnecting.");
		open();
		watch();
	}

	document.addEventListener("visibilitychange", listen);
	listen();
}
