// Draws the controls that the server describes: lists of values, groups, and cards.

import { button, element, named, option } from "./dom.js";
import { read, write } from "./draft.js";
import { INPUTS, idOf, optionsOf, seats } from "./inputs.js";
import { add, newId, pick, remove } from "./placing.js";

const TRIGGERS = [
  ["the start", []],
  ["a train passing a signal", ["train", "passes"]],
  ["a train reaching a place", ["train", "reaches"]],
  ["somebody's action", ["seat", "does", "signal"]],
  ["a moment in a rescue", ["moment"]],
];
const opened = new Set();

// A fault is shown in the nearest element that has its path.
const holding = (path, properties) => ({ ...properties, dataset: { path: path.join("/") } });

export function controls(list, path) {
  const entry = read(path) ?? {};
  const drawn = (some) => element("div", { className: "controls" }, some.map((control) => field(control, path, entry)));
  const shown = list.filter((control) => applies(control, entry));
  const [usual, rarer] = [false, true].map((more) => shown.filter((control) => Boolean(control.more) === more));
  if (!rarer.length) return drawn(usual);
  const key = path.join("/");
  const set = rarer.filter((control) => control.key in entry).length;
  const ontoggle = ({ target }) => (target.open ? opened.add(key) : opened.delete(key));
  const summary = element("summary", {}, set ? `More (${set} set)` : "More");
  return element("div", {}, drawn(usual), element("details", { open: opened.has(key), ontoggle }, summary, drawn(rarer)));
}

function applies({ key, when, seat }, entry) {
  if (key in entry) return true;
  if (seat) return seats().includes(seat);
  return Object.entries(when ?? {}).every(([other, values]) => (values === true ? other in entry : values.includes(entry[other])));
}

function field(control, parent, entry) {
  const path = control.key ? [...parent, control.key] : parent;
  if (control.kind in COMPOUND) return COMPOUND[control.kind](control, path);
  const wide = ["prose", "wording"].includes(control.kind) ? " wide" : "";
  const help = control.help && element("span", { className: "muted small" }, control.help);
  const holder = (tag, ...children) => element(tag, holding(path, { className: `field${wide}` }), ...children, help);
  if (control.many) return holder("fieldset", element("legend", {}, control.label), values(control, path, entry));
  const input = INPUTS[control.kind](control, path, entry);
  if (control.kind === "flag") return holder("div", element("label", {}, input, ` ${control.label}`));
  return holder("div", element("label", { htmlFor: idOf(path) }, control.label), input);
}

// With `every` they all apply. Otherwise each exercise picks one.
function values(control, path, entry) {
  const list = read(path) ?? control.default ?? [];
  const joiner = control.every ? "and" : "or";
  const setList = (items) => write(path, items.length ? items : undefined);
  // A default is shown as if it were set, and becomes so when it is touched.
  const settle = () => read(path) || write(path, [...list], { typing: true });
  const rows = list.map((value, i) => {
    const input = INPUTS[control.kind]({ ...control, keep: true, default: value }, [...path, i], entry);
    const first = input.matches("input, select, textarea") ? input : input.querySelector("input");
    first.ariaLabel = `${control.label} ${i + 1}`;
    if (!read(path) && first.matches("input")) first.value = value;
    for (const type of ["beforeinput", "change"]) first.addEventListener(type, settle, { capture: true });
    const drop = button("×", () => setList(list.toSpliced(i, 1)), { ariaLabel: `Remove ${control.label} ${i + 1}`, className: "slight" });
    return element("span", { className: "value" }, i > 0 && joiner, input, drop);
  });
  const unused = control.kind === "choice" && optionsOf(control, entry).find(([key]) => !list.includes(key));
  const fresh = control.kind === "site" ? { at: "" } : (unused?.[0] ?? "");
  const more = () => {
    setList([...list, fresh]);
    document.getElementById(idOf([...path, list.length]))?.focus();
  };
  const words = list.length ? `+ ${joiner}` : "+ add";
  return element("div", { className: "row" }, rows, button(words, more, { ariaLabel: `${words}: ${control.label}`, className: "slight" }));
}

function section(control, path, ...children) {
  return element("section", holding(path, { className: "wide" }), control.label && element("h2", {}, control.label), ...children);
}

const mover = (path) => button("Move on the diagram", () => pick(path), { id: idOf([...path, "move"]) });

function cards(control, path) {
  const list = read(path) ?? [];
  const drawn = list.map((entry, i) => {
    const name = control.placed ? named(control.noun, entry.id) : `${control.noun} ${i + 1}`;
    const drop = button("Remove", () => remove(path, i, control.keep), { ariaLabel: `Remove ${name}` });
    const heading = element("div", { className: "row" }, element("h3", {}, name), control.placed && mover([...path, i]), drop);
    return element("article", holding([...path, i], { className: "box entry", id: idOf([...path, i]) }), heading, controls(control.fields, [...path, i]));
  });
  const another = () => {
    if (control.placed) return add(control.key);
    const id = control.fresh.id && { id: newId(list, control.fresh.id) };
    write([...path, list.length], { ...control.fresh, ...id });
  };
  return section(control, path, drawn, element("p", {}, button(`Add ${/^[aeiou]/.test(control.noun) ? "an" : "a"} ${control.noun}`, another, { id: idOf([...path, "add"]) })));
}

function optional(control, path) {
  const words = control.label.toLowerCase();
  const begin = () => (control.placed ? add(control.key) : write(path, {}));
  if (!read(path)) return section(control, path, element("p", {}, button(`Add ${words}`, begin, { id: idOf([...path, "toggle"]) })));
  const drop = button(`Remove ${words}`, () => write(path, undefined), { id: idOf([...path, "toggle"]) });
  return section(control, path, element("article", { className: "box entry" }, controls(control.fields, path), element("p", { className: "row" }, control.placed && mover(path), drop)));
}

// Choosing another form keeps what the two have in common.
function alternatives(control, path, labels, chosen, choose, fields) {
  const id = idOf([...path, "form"]);
  const list = element("select", { id, onchange: ({ target }) => choose(target.selectedIndex) }, labels.map((label) => option(label)));
  list.selectedIndex = chosen;
  const chooser = element("div", { className: "field" }, element("label", { htmlFor: id }, control.label), list);
  const rest = fields.map((one) => field({ ...one, keep: !one.blank }, path, read(path)));
  return element("div", control.key ? holding(path, { className: "controls" }) : { className: "controls" }, chooser, rest);
}

function trigger(control, path) {
  const now = read(path);
  const chosen = now ? TRIGGERS.findIndex(([, keys]) => keys.slice(0, 2).at(-1) in now) : 0;
  const choose = (i) => write(path, i ? Object.fromEntries(TRIGGERS[i][1].slice(0, 2).map((key) => [key, now?.[key] ?? ""])) : undefined);
  const fields = control.fields.filter(({ key }) => TRIGGERS[chosen]?.[1].includes(key));
  return alternatives(control, path, TRIGGERS.map(([label]) => label), chosen, choose, fields);
}

function oneOf(control, path) {
  const entry = read(path);
  const chosen = control.fields.findIndex(({ key }) => key in entry);
  const choose = (i) => {
    const { key, options } = control.fields[i];
    const same = control.fields[chosen]?.options === options && entry[control.fields[chosen].key];
    write(path, { at: entry.at, after: entry.after, [key]: same || (optionsOf(control.fields[i])[0]?.[0] ?? "") });
  };
  const which = control.fields.slice(chosen, chosen + 1).map((one) => ({ ...one, label: "Which" }));
  return alternatives(control, path, control.fields.map(({ label }) => label), chosen, choose, which);
}

function map(control, path) {
  const entries = read(path) ?? {};
  const labels = new Map(control.options);
  const rows = Object.keys(entries).map((key) => {
    const shown = field({ ...control.value, key, keep: true, label: labels.get(key) ?? key }, path, entries);
    return element("div", { className: "row in-line" }, shown, button("×", () => write([...path, key], undefined), { ariaLabel: `Remove ${key}`, className: "slight" }));
  });
  const onchange = ({ target }) => write([...path, target.value], control.value.options?.[0][0] ?? "");
  const unused = control.options.filter(([key]) => !(key in entries));
  const adder = element("select", { id: idOf([...path, "add"]), ariaLabel: `Add a ${control.noun}`, onchange }, option("", `Add a ${control.noun} for…`), unused.map(([key, label]) => option(key, label)));
  return section(control, path, element("div", { className: "controls" }, rows), element("p", {}, adder));
}

const COMPOUND = {
  group: (control, path) => section(control, path, controls(control.fields, path)),
  cards,
  optional,
  trigger,
  "one-of": oneOf,
  map,
};
