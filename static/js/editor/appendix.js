// Choosing an appendix, or making one's own from it.

import { byId, option, redraw } from "./dom.js";
import { draft, given, write } from "./draft.js";

const lists = document.querySelectorAll("[data-appendices]");
const sorted = (_, value) => (value?.constructor === Object ? Object.fromEntries(Object.entries(value).sort()) : value);
const same = (one, other) => JSON.stringify(one, sorted) === JSON.stringify(other, sorted);

export function drawAppendixChoice() {
  const mine = draft.document.appendix;
  const chosen = given.appendices.findIndex((one) => same(one, mine));
  const offered = chosen < 0 ? [...given.appendices, mine] : given.appendices;
  for (const list of lists) {
    redraw(list, offered.map(({ name, edition }, i) => option(i, i < given.shipped ? name : `${name} (${edition})`)));
    list.selectedIndex = chosen < 0 ? offered.length - 1 : chosen;
  }
  const shipped = chosen >= 0 && chosen < given.shipped;
  byId("appendix-fields").disabled = shipped;
  byId("appendix-fields").firstElementChild.hidden = byId("make-own").hidden = !shipped;
}

for (const list of lists) {
  list.addEventListener("change", () => {
    // An appendix that was made here stays on offer, so that choosing another does not lose it.
    const mine = draft.document.appendix;
    if (!given.appendices.some((one) => same(one, mine))) given.appendices.push(mine);
    write(["appendix"], structuredClone(given.appendices[list.selectedIndex]));
  });
}

byId("make-own").addEventListener("click", () => {
  const edition = `Local instructions of ${new Date().toLocaleDateString("en-GB", { dateStyle: "long" })}`;
  // The clause numbers are the published text's, and would be untrue of another.
  const { clauses, ...rest } = structuredClone(draft.document.appendix);
  write(["appendix"], { ...rest, id: "local", name: "Local", edition });
  byId("f-appendix-name").focus();
});
