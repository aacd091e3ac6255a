// A whole scenario from a few answers.

import { CHAIN } from "../drawing.js";
import { byId, option, redraw, refuse } from "./dom.js";
import { ask, changed, changes, draft, given, known, save } from "./draft.js";
import { clicks } from "./ground.js";
import { busy } from "./placing.js";

const wizard = byId("wizard");
const NOWHERE = {
  broadcast: "No place on this line suits this appendix. A hazard needs a controlled signal before it, with a berth or two in rear.",
  failure: "No place on this line suits a rescue. It needs a signal behind the failed train, and a station ahead.",
};
let offers = { broadcast: [], failure: [] };

const sites = () => offers[byId("subject").value];
const chosen = () => sites()[byId("site").selectedIndex];
const inUse = () => wizard.open && !wizard.closest("[hidden]");

function fill(list, pairs) {
  const was = list.value;
  redraw(list, pairs.map(([value, label]) => option(value, label)));
  if (pairs.some(([value]) => value === was)) list.value = was;
}

function draw(refusal) {
  const subject = byId("subject").value;
  for (const part of wizard.querySelectorAll("[data-subject]")) part.hidden = part.dataset.subject !== subject;
  fill(byId("site"), sites().map(({ track, place, label }) => [`${subject} ${track} ${place}`, label.includes(track) ? label : `${label}, ${track}`]));
  fill(byId("kind"), (chosen()?.kinds ?? []).map((kind) => [kind, given.kinds[kind]]));
  wizard.querySelector("button").disabled = !chosen();
  const replaces = draft.document.trains?.length ? "This replaces the trains, hazards, events and briefings. Undo brings them back." : "";
  byId("wizard-note").textContent = refusal ?? (chosen() ? replaces : NOWHERE[subject]);
}

export async function refreshWizard() {
  if (!inUse()) return;
  await save();
  const { refusal, broadcast = [], failure = [] } = await ask("wizard/");
  offers = { broadcast, failure };
  draw(refusal);
}

wizard.querySelector("form").addEventListener("submit", async (event) => {
  event.preventDefault();
  if (!(await save())) return;
  const { track, place } = chosen();
  const answers = { track, place, kind: byId("kind").value, stock: byId("stock").value, trains: Number(byId("trains").value), fog: byId("fog").checked };
  event.submitter.disabled = true;
  byId("wizard-note").textContent = "Bots are trying it out…";
  const reply = await ask("wizard/", answers);
  draw();
  if (reply.refusal) return refuse(reply.refusal);
  draft.document = reply.document;
  wizard.open = false;
  changed();
});

clicks.addEventListener("click", ({ detail: { track, metres } }) => {
  if (!inUse() || busy() || !sites().length) return;
  const away = (site) => {
    const [, miles, chains] = site.place.match(/^(\d+)m (\d+)ch/) ?? [];
    const x = known.places.find(({ name }) => name === site.place)?.lo ?? (miles * 80 + Number(chains)) * CHAIN;
    return Math.abs(x - metres) + (site.track === track ? 0 : 1e9);
  };
  byId("site").selectedIndex = sites().indexOf(sites().toSorted((a, b) => away(a) - away(b))[0]);
  draw();
});

for (const id of ["subject", "site"]) byId(id).addEventListener("change", () => draw());
wizard.addEventListener("toggle", refreshWizard);
changes.addEventListener("checked", refreshWizard);
wizard.open = !draft.document.trains?.length;
