/* rows.js: keeps the elements of a list in step with its items. */

export const byId = id => document.getElementById(id);

// Each item gets a copy of the template, which lasts for as long as the item's key does. So a
// selection, the focus and a press survive an update. A row has its item as "item", and finds its
// parts with find(class). "start" is called for a new row, and "fill" for every row.
// Items come from any client, so their texts only ever become text nodes.
export function showRows(parent, template, items, { key, start, fill }) {
	const old = new Map([...parent.children].map(row => [row.key, row])), wanted = new Map();

	for (const item of items) {
		let unique = JSON.stringify(key(item));

		while (wanted.has(unique))
			unique += "+";
		wanted.set(unique, item);
	}
	for (const [unique, row] of old) {
		if (!wanted.has(unique))
			row.remove();
	}

	let next = parent.firstElementChild;
	for (const [unique, item] of wanted) {
		const row = old.get(unique) ?? byId(template).content.firstElementChild.cloneNode(true);

		Object.assign(row, { key: unique, item, find: name => row.querySelector("." + name) });
		if (row === next)
			next = next.nextElementSibling;
		else
			parent.insertBefore(row, next);
		if (!old.has(unique))
			start?.(row);
		fill(row, item);
	}
}

// Each fact has an element of its own, so a time that ticks leaves a selection in the others alone.
export function showFacts(parent, facts) {
	const texts = facts.filter(Boolean).flatMap(fact => [" · ", fact]).slice(1);

	while (parent.children.length > texts.length)
		parent.lastChild.remove();
	texts.forEach((text, i) => setText(parent.children[i] ?? parent.appendChild(document.createElement("span")), text));
}
