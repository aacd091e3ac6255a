// The wall, the projector and the assessor's list.

import { follow } from "./following.js";

// Ending exercises that are under way needs a second thought, but a fresh round does not.
document.addEventListener("htmx:confirm", (event) => {
  if (!event.target.matches("[data-ends-round]") || !document.querySelector("[data-under-way]")) return;
  if (!confirm("Some exercises are still under way. End them?")) event.preventDefault();
});

follow(() => {});
