// One exercise, as its instructor sees it.

import * as clock from "./clock.js";
import { write } from "./drawing.js";
import { follow } from "./following.js";
import { overview } from "./overview.js";
import { mute } from "./voice/loudspeaker.js";
import { startVoice } from "./voice/talk.js";

const byId = (id) => document.getElementById(id);
const line = overview(document.querySelector(".overview"));
const happenings = byId("happenings");
let atTheEnd = true;
let shown = false;

happenings.addEventListener("scroll", () => {
  atTheEnd = happenings.scrollHeight - happenings.scrollTop - happenings.clientHeight < 30;
});

byId("say").addEventListener("htmx:afterRequest", ({ detail, target }) => detail.xhr.status === 200 && target.reset());

// Only the fields that this kind of hazard has are shown, and sent.
function showHazardFields() {
  const form = byId("hazard");
  for (const part of form.querySelectorAll("[data-for]")) {
    part.hidden = !part.dataset.for.split(" ").includes(form.elements.kind.value);
    part.querySelector("input, select").disabled = part.hidden;
  }
}
byId("hazard").addEventListener("change", showHazardFields);
showHazardFields();

function listenIn(on) {
  byId("listen-in").ariaPressed = String(on);
  mute(!on);
}
byId("listen-in").addEventListener("click", ({ target }) => listenIn(target.ariaPressed !== "true"));
listenIn(false);
startVoice({ refuse: (reason) => (byId("reply").textContent = reason), hush: () => listenIn(true) });

follow((update) => {
  if (update.ended) return location.reload();
  clock.set(update.clock);
  line.show(update.scene);
  shown = true;
  if ("speech" in update.html) byId("speech").querySelector(".awaiting")?.scrollIntoView({ block: "nearest" });
  if (atTheEnd) happenings.scrollTop = happenings.scrollHeight;
});

(function frame() {
  if (shown) {
    line.frame(clock.now());
    write(byId("clock"), clock.timeOfDay());
  }
  requestAnimationFrame(frame);
})();
