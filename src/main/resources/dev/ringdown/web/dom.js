// @ts-check
// Pages are built from nodes, never from markup, so a user's text stays text.

/** Shows control characters, and those that reverse the direction of text, as escapes. @param {string} text */
function printable(text) {
  return text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, (c) => '\\u' + c.charCodeAt(0).toString(16).padStart(4, '0'));
}

/** @param {string} tag @param {string} className @param {...(Node|string)} children @returns {HTMLElement} */
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children.map((child) => (typeof child === 'string' ? printable(child) : child)));
  return made;
}

/** @param {string} id @returns {HTMLElement} */
function byId(id) {
  const found = document.getElementById(id);
  if (!found) throw new Error(`the page has no element "${id}"`);
  return found;
}

/** @param {string} id @param {string} text */
function setText(id, text) {
  byId(id).textContent = printable(text);
}

/** @param {'td'|'th'} cell @param {string[]} texts */
function tableRow(cell, texts) {
  return element('tr', '', ...texts.map((text) => element(cell, '', text)));
}

/** Draws once the place nears the screen or is printed, so that a long page opens at once. @param {HTMLElement} place @param {number} height @param {() => void} draw */
function whenSeen(place, height, draw) {
  place.style.minHeight = `${height}px`;
  const now = () => {
    watch.disconnect();
    removeEventListener('beforeprint', now);
    draw();
  };
  const watch = new IntersectionObserver((seen) => seen.some(({isIntersecting}) => isIntersecting) && now(), {rootMargin: '100%'});
  watch.observe(place);
  addEventListener('beforeprint', now);
  if (place.getBoundingClientRect().top < 2 * innerHeight) now();
}

/** An element of a drawing. @param {string} tag @param {Record<string, string>} attributes @param {...Node} children */
function shape(tag, attributes, ...children) {
  const made = document.createElementNS('http://www.w3.org/2000/svg', tag);
  Object.entries(attributes).forEach(([name, value]) => made.setAttribute(name, value));
  made.append(...children);
  return made;
}
