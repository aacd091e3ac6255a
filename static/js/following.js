// What an instructor's live pages share: fragments from the server, and replies to requests.

import { connect } from "./socket.js";

const byId = (id) => document.getElementById(id);
const latest = new Map();

function swap(id) {
  const target = byId(id);
  if (!target) return;
  htmx.swap(target, latest.get(id), { swapStyle: "innerHTML", swapDelay: 0, settleDelay: 0 });
  // A fragment may hold others, which the server has not sent again.
  for (const inner of target.querySelectorAll("[id]")) if (latest.has(inner.id)) swap(inner.id);
}

function warn(text) {
  byId("connection").hidden = !text;
  byId("connection").textContent = text;
}

export function follow(onUpdate) {
  connect({
    onConnection(connected) {
      document.body.classList.toggle("offline", !connected);
      warn(connected ? "" : "Connection lost, so this page is out of date. Reconnecting…");
    },
    onUpdate(update) {
      for (const [id, html] of Object.entries(update.html)) latest.set(id, html);
      Object.keys(update.html).forEach(swap);
      onUpdate(update);
    },
  });
}

const REFUSED = 409;
document.addEventListener("htmx:beforeSwap", ({ detail }) => {
  if (detail.xhr.status === REFUSED) Object.assign(detail, { shouldSwap: true, isError: false });
});
document.addEventListener("htmx:sendError", () => warn("The server could not be reached, so that was not done."));
document.addEventListener("htmx:responseError", () => warn("That could not be done. Reload the page and try again."));
