// browser.py runs this in each window before the page's own scripts.
window.faults = [];
addEventListener("error", event => faults.push(event.message));
addEventListener("unhandledrejection", event => faults.push(String(event.reason)));
addEventListener("securitypolicyviolation", event => faults.push(event.violatedDirective));

window.$ = (selector, within = document) => within.querySelector(selector);
window.field = name => $("#message").elements[name];
// Finds the visible row of a list that has all these texts.
window.row = (list, ...texts) => [...document.querySelectorAll(list + " li")].find(row =>
	row.checkVisibility() && texts.every(text => row.innerText.includes(text)));
window.card = name => [...document.querySelectorAll(".display")].find(card => $(".name", card).textContent === name);
window.shows = (name, text) => $("canvas", card(name)).ariaLabel.includes(text);
window.says = (selector, text) => isInView($(selector)) && $(selector).innerText.includes(text);
window.corner = () => $("canvas").getContext("2d").getImageData(0, 0, 1, 1).data.join();
window.fits = () => document.documentElement.scrollWidth <= document.documentElement.clientWidth;

window.choose = (name, value) => {
	field(name).value = value;
	field(name).dispatchEvent(new Event("change", { bubbles: true }));
	return field(name).value === value;
};

const middleOf = box => [box.x + box.width / 2, box.y + box.height / 2];

// True if the whole element is within the window, is not faded, and is not covered.
window.isInView = element => {
	const box = element.getBoundingClientRect();

	for (let outer = element; outer; outer = outer.parentElement) {
		if (getComputedStyle(outer).opacity !== "1")
			return false;
	}
	return box.height > 0 && box.top >= 0 && box.left >= 0 && box.bottom <= innerHeight + 1 &&
		box.right <= innerWidth + 1 && element.contains(document.elementFromPoint(...middleOf(box)));
};

window.aimAt = element => {
	if (!isInView(element))
		element.scrollIntoView({ block: "center" });
	window.aim = element;
	return isInView(element) && JSON.stringify(middleOf(element.getBoundingClientRect()));
};

addEventListener("click", event => {
	if (window.aim && !aim.contains(event.target)) {
		event.preventDefault();
		event.stopPropagation();
	} else {
		window.aim = null;
	}
}, true);

// skip() moves the page's clock on, and runs the timeouts that are then due.
{
	const timers = new Map(), now = Date.now, set = setTimeout.bind(window), clear = clearTimeout.bind(window);
	let skipped = 0;

	Date.now = () => now() + skipped;
	window.clearTimeout = id => {
		timers.delete(id);
		clear(id);
	};
	window.setTimeout = (callback, ms) => {
		const run = () => {
			clearTimeout(id);
			callback();
		};
		const id = set(run, ms);

		timers.set(id, { run, due: Date.now() + ms });
		return id;
	};
	window.skip = ms => {
		skipped += ms;
		for (const [id, timer] of [...timers]) {
			if (timers.has(id) && timer.due <= Date.now())
				timer.run();
		}
		return true;
	};
}
