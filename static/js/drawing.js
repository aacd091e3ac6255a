// What the diagram, the overview and the replay's chart need for drawing in SVG.

export const MPH = 0.44704;
export const CHAIN = 20.1168;

export const clamp = (value, least, most) => Math.max(least, Math.min(most, value));

export function mileage(metres) {
  const chains = Math.round(metres / CHAIN);
  return `${Math.floor(chains / 80)}m ${String(chains % 80).padStart(2, "0")}ch`;
}

export function write(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

// Strings among the children go in as text, never as markup.
export function shape(name, attributes = {}, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  element.append(...children);
  return element;
}
