// The controls for single values. Each writes straight into the draft.

import { button, element, option } from "./dom.js";
import { draft, given, known, read, write } from "./draft.js";

export const idOf = (path) => `f-${path.join("-")}`;
const spaced = (text) => text.replaceAll("-", " ");

export const seats = () => ["signaller", ...new Set((draft.document.trains ?? []).map(({ seat }) => seat).filter(Boolean))];

export function optionsOf({ options }, entry) {
  if (Array.isArray(options)) return options;
  const { trains = [], hazards = [] } = draft.document;
  if (options === "trains") return trains.map(({ id }) => [id, id]);
  if (options === "hazards") return hazards.map(({ id }) => [id, id]);
  if (options === "seats") return seats().map((seat) => [seat, spaced(seat)]);
  if (options === "duties") return given.duties.filter(([, , held]) => held.includes(entry.seat));
  return (known.names[options] ?? []).map((name) => [name, name]);
}

// `keep` stores an empty value where it would otherwise be removed.
function typed(tag, control, path, properties = {}) {
  const oninput = ({ target }) => {
    const number = control.kind === "number" && /^\d{1,9}$/.test(target.value);
    const emptied = !target.value && !control.keep;
    write(path, emptied ? undefined : number ? Number(target.value) : target.value, { typing: true });
  };
  const placeholder = Array.isArray(control.default) ? "" : (control.default ?? "");
  return element(tag, { id: idOf(path), value: read(path) ?? "", placeholder, autocomplete: "off", oninput, ...properties });
}

function choice(control, path, entry) {
  const value = read(path) ?? control.default ?? "";
  const pairs = [...optionsOf(control, entry)];
  // A value that is no longer on offer stays in view, so that its fault makes sense.
  if (value !== "" && !pairs.some(([key]) => key === value)) pairs.push([value, value]);
  if (control.blank || value === "") pairs.unshift(["", control.blank ?? "choose…"]);
  const onchange = ({ target }) => {
    const [picked] = pairs[target.selectedIndex];
    for (const key of control.clears ?? []) delete entry[key];
    write(path, picked === "" && !control.keep ? undefined : picked);
  };
  const list = element("select", { id: idOf(path), onchange }, pairs.map(([key, label]) => option(key, label)));
  list.value = value;
  return list;
}

function place(control, path) {
  const input = typed("input", control, path, { size: 16 });
  input.setAttribute("list", "list-places");
  return input;
}

function site(control, path) {
  const { at, between } = read(path) ?? {};
  const [first, second] = (between ?? [at ?? "", ""]).map((value, i) => {
    const input = element("input", { id: idOf(i ? [...path, "to"] : path), value, size: 16, autocomplete: "off" });
    input.setAttribute("list", "list-places");
    input.oninput = () => write(path, second.value ? { between: [first.value, second.value] } : { at: first.value }, { typing: true });
    return input;
  });
  Object.assign(second, { ariaLabel: "As far as", placeholder: "there only" });
  return element("span", { className: "row" }, first, "to", second);
}

function pair(control, path) {
  const lists = [0, 1].map((i) => {
    const list = element("select", { id: idOf(i ? [...path, "to"] : path) }, option("", "none"), optionsOf(control).map(([key]) => option(key)));
    list.value = read(path)?.[i] ?? "";
    list.onchange = () => write(path, lists.some(({ value }) => value) ? lists.map(({ value }) => value) : undefined);
    return list;
  });
  lists[1].ariaLabel = "To";
  return element("span", { className: "row" }, lists[0], "to", lists[1]);
}

function flag(control, path) {
  const usual = control.default ?? false;
  const onchange = ({ target }) => write(path, target.checked === usual && !control.keep ? undefined : target.checked);
  return element("input", { id: idOf(path), type: "checkbox", checked: read(path) ?? usual, onchange });
}

function wording(control, path) {
  const box = typed("textarea", control, path, { rows: 4 });
  const blanks = [
    ...Object.entries(given.blanks).map(([name, label]) => [label, `{${name}}`]),
    ["at or between places", "{where:at|between} {place}[ and {second_place}]"],
    ["state of the railhead", "{severity:low|exceptionally poor}"],
  ];
  const insert = (text) => () => {
    box.setRangeText(text, box.selectionStart, box.selectionEnd, "end");
    box.dispatchEvent(new Event("input"));
    box.focus();
  };
  return element("div", {}, box, element("p", { className: "row small" }, "Insert a blank:", blanks.map(([label, text]) => button(label, insert(text)))));
}

export const INPUTS = {
  text: (control, path) => typed("input", control, path, { size: control.size ?? 20 }),
  number: (control, path) => typed("input", control, path, { size: 5, inputMode: "numeric" }),
  time: (control, path) => typed("input", control, path, { size: 12 }),
  prose: (control, path) => typed("textarea", control, path, { rows: 2 }),
  choice,
  place,
  site,
  pair,
  flag,
  wording,
};
