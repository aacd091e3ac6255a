// The draft that is being edited. It saves itself, and never over somebody else's work.

import { byId, refuse } from "./dom.js";

const SAVE_AFTER_MS = 300;
const RETRY_MS = 3000;
const TYPING_MS = 1500;
const CONFLICT = 409;
const UNDO_STEPS = 100;

export const given = JSON.parse(byId("draft").textContent);
export const draft = { document: given.document, table: given.table, revision: given.revision };
// What the server has made of it. The line's names stay as last known while its table has a fault.
export const known = { names: {}, places: [], ends: {}, ...given.analysis };
export const changes = new EventTarget();

const headers = JSON.parse(byId("editor").getAttribute("hx-headers"));
const snapshot = () => JSON.stringify({ document: draft.document, table: draft.table });
const earlier = [];
let [latest, stored, typedAt] = [snapshot(), snapshot(), 0];
let timer, saving, theirs;

export const read = (path) => path.reduce((value, key) => value?.[key], draft.document);

// Undefined removes the field, which gives it its default.
export function write(path, value, { typing = false } = {}) {
  let parent = draft.document;
  for (const [i, key] of path.slice(0, -1).entries()) parent = parent[key] ??= Number.isInteger(path[i + 1]) ? [] : {};
  if (value !== undefined) parent[path.at(-1)] = value;
  else if (Array.isArray(parent)) parent.splice(path.at(-1), 1);
  else delete parent[path.at(-1)];
  changed({ typing });
}

// A burst of typing is one step to undo, and needs nothing redrawn.
export function changed({ typing = false } = {}) {
  if (!typing || performance.now() - typedAt > TYPING_MS) earlier.push(latest);
  earlier.splice(0, earlier.length - UNDO_STEPS);
  typedAt = typing ? performance.now() : 0;
  takeUp(typing);
}

function takeUp(typing) {
  latest = snapshot();
  refuse(null);
  byId("undo").disabled = !earlier.length;
  byId("saving").textContent = theirs ? "Not saved" : "Saving…";
  clearTimeout(timer);
  timer = setTimeout(save, SAVE_AFTER_MS);
  changes.dispatchEvent(new Event(typing ? "typed" : "reshaped"));
}

export async function ask(address, body) {
  const method = body ? "POST" : "GET";
  const sent = body instanceof FormData ? body : body && JSON.stringify(body);
  const response = await fetch(address, { method, body: sent, headers }).catch(() => null);
  if (!response) return { refusal: "The server cannot be reached." };
  if (response.redirected || response.status === 403) return { refusal: "You have been signed out. Sign in again in another tab, then reload this one when it says Saved." };
  if (response.status === 413) return { refusal: "That is too large to send. A file can be up to 5 MB." };
  if (response.status === 404) return { refusal: "This scenario has been deleted." };
  return response.json().then((reply) => ({ ...reply, status: response.status }), () => ({ refusal: "The server could not do that." }));
}

// Resolves to whether everything typed so far is stored.
export async function save() {
  clearTimeout(timer);
  while (saving) await saving;
  if (theirs) return false;
  if (latest !== stored) await (saving = send().finally(() => (saving = null)));
  if (latest === stored) byId("saving").textContent = "Saved";
  return latest === stored;
}

async function send() {
  const sending = latest;
  // Signing in again changes the token.
  headers["X-CSRFToken"] = document.cookie.match(`(?:^| )${given.csrfCookie}=([^;]+)`)?.[1] ?? headers["X-CSRFToken"];
  const reply = await ask("save/", { ...JSON.parse(sending), revision: draft.revision, drawn: known.drawn ?? "" });
  if (reply.analysis) {
    [stored, draft.revision] = [sending, reply.revision];
    Object.assign(known, { diagram: null, trains: {}, figures: [] }, reply.analysis);
    if (byId("saving").textContent === "Not saved") refuse(null);
    changes.dispatchEvent(new Event("checked"));
    return;
  }
  byId("saving").textContent = "Not saved";
  if (reply.status === CONFLICT) {
    theirs = reply.revision;
    byId("conflict").hidden = false;
    byId("conflict").firstElementChild.textContent = `${reply.conflict} Your latest changes are not saved.`;
  } else {
    refuse(`${reply.refusal} Your changes are kept in this window.`);
    timer = setTimeout(save, RETRY_MS);
  }
}

function leaveFor(url) {
  stored = latest;
  if (url) location.assign(url);
  else location.reload();
}

byId("conflict").addEventListener("click", async ({ target }) => {
  if (target.value === "theirs") leaveFor(null);
  if (target.value === "copy") {
    const reply = await ask("copy/", draft);
    if (reply.url) leaveFor(reply.url);
    else refuse(reply.refusal);
  }
  if (target.value === "mine") {
    [draft.revision, theirs, stored] = [theirs, null, ""];
    byId("conflict").hidden = true;
    save();
  }
});

byId("undo").addEventListener("click", () => {
  Object.assign(draft, JSON.parse(earlier.pop()));
  typedAt = 0;
  takeUp(false);
});

addEventListener("beforeunload", (event) => latest !== stored && event.preventDefault());
