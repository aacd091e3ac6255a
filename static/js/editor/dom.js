// Building the editor's elements. Strings go in as text, never as markup.

export const byId = (id) => document.getElementById(id);

export function element(tag, properties = {}, ...children) {
  const { dataset, ...rest } = properties;
  const made = Object.assign(document.createElement(tag), rest);
  Object.assign(made.dataset, dataset);
  made.append(...children.flat().filter((child) => child || child === 0));
  return made;
}

export const button = (text, onclick, properties = {}) => element("button", { type: "button", onclick, ...properties }, text);

// 'train-1' needs no 'train' before it.
export const named = (noun, id) => (String(id).startsWith(noun) ? id : `${noun} ${id}`);

export const option = (value, label = value) => element("option", { value }, label);

// Redraws part of the page, and leaves the keyboard where it was.
export function redraw(container, ...children) {
  const focused = container.contains(document.activeElement) && document.activeElement.id;
  container.replaceChildren(...children.flat().filter(Boolean));
  if (focused) byId(focused)?.focus({ preventScroll: true });
}

export function refuse(reason) {
  byId("refusal").textContent = reason ?? "";
  byId("refusal").hidden = !reason;
}
