// The editor's tabs, and the faults that it lists.

import { drawAppendixChoice } from "./appendix.js";
import { button, byId, element, option, redraw } from "./dom.js";
import { changes, draft, given, known, save } from "./draft.js";
import { controls } from "./forms.js";
import { pointOut } from "./ground.js";
import "./table.js";
import { drawTimeline } from "./timeline.js";
import { refreshWizard } from "./wizard.js";

const MOST_LISTED = 5;
const tabs = [...document.querySelectorAll("[data-tab]")];
const proof = byId("proof");

function draw() {
  for (const [id, list] of Object.entries(given.panels)) redraw(byId(id), controls(list, []));
  drawAppendixChoice();
  typed();
  showFaults();
}

function typed() {
  byId("title").textContent = draft.document.title || "Untitled";
  drawTimeline(goTo);
}

function holderOf(path) {
  for (let length = path.length; length > 0; length--) {
    const found = document.querySelector(`[data-path="${CSS.escape(path.slice(0, length).join("/"))}"]`);
    if (found) return found;
  }
  return null;
}

function reveal(target) {
  if (!target) return;
  const tab = target.closest("[data-tab]").dataset.tab;
  history.replaceState(null, "", `#${tab}`);
  showTab();
  target.closest("details")?.setAttribute("open", "");
  target.scrollIntoView({ block: "center" });
  (target.matches("input") ? target : target.querySelector("input, select, textarea"))?.focus({ preventScroll: true });
}

const goTo = (path) => reveal(holderOf(path));

function whereabouts(holder) {
  const card = holder?.closest(".entry")?.querySelector("h3")?.textContent;
  const label = holder?.matches(".field") && holder.querySelector("label, legend").textContent.trim();
  const words = [card, label].filter(Boolean).join(", ");
  return words && `${words[0].toUpperCase()}${words.slice(1)}: `;
}

function showFaults() {
  for (const old of document.querySelectorAll(".field-fault")) old.remove();
  const listed = (draft.table.length ? known.tableFaults : []).map(({ index, column, message }) => {
    const cell = () => byId(`cell-${index}-${Math.max(0, given.columns.indexOf(column))}`) ?? byId("rows");
    return button(`${index === null ? "Line" : `Row ${index + 1}`}: ${message}`, () => reveal(cell()));
  });
  for (const { path, text, grave } of known.faults) {
    const holder = holderOf(path);
    const note = element("p", { className: `field-fault${grave ? "" : " advice"}` }, text);
    if (holder?.matches(".field, .controls")) holder.append(note);
    else holder?.firstElementChild.after(note);
    listed.push(button(`${grave ? "" : "Advice: "}${whereabouts(holder)}${text}`, () => goTo(path), { className: grave ? "" : "advice" }));
  }
  const rest = listed.length > MOST_LISTED && element("li", {}, `And ${listed.length - MOST_LISTED} more.`);
  redraw(byId("faults"), listed.slice(0, MOST_LISTED).map((one) => element("li", {}, one)), rest);
  redraw(byId("list-places"), (known.names.places ?? []).map((name) => option(name)));
}

async function refreshProof() {
  if (!proof.closest("[hidden]") && (await save())) htmx.ajax("GET", proof.dataset.url, proof);
}

function showTab() {
  const usual = draft.document.trains?.length || known.drawn ? "scene" : "line";
  const name = tabs.find(({ dataset }) => `#${dataset.tab}` === location.hash)?.dataset.tab ?? usual;
  for (const tab of tabs) tab.hidden = tab.dataset.tab !== name;
  for (const link of document.querySelectorAll(".tabs a")) link.ariaCurrent = link.hash === `#${name}` ? "page" : null;
  byId("editor").dataset.showing = name;
  pointOut([]);
  refreshWizard();
  refreshProof();
}

proof.addEventListener("htmx:configRequest", ({ detail }) => (detail.parameters.revision = draft.revision));
proof.addEventListener("htmx:afterSwap", () => proof.querySelector(".error [data-point-out]")?.click());
proof.addEventListener("click", ({ target }) => {
  if (target.matches("[data-point-out]")) pointOut(JSON.parse(target.nextElementSibling.textContent));
});

let names = JSON.stringify(known.names);
changes.addEventListener("reshaped", draw);
changes.addEventListener("typed", typed);
changes.addEventListener("checked", () => {
  // The lists of tracks and signals follow the line.
  if (names === (names = JSON.stringify(known.names))) showFaults();
  else draw();
  refreshProof();
});
addEventListener("hashchange", () => {
  draw();
  showTab();
  scrollTo(0, 0);
});
draw();
showTab();
