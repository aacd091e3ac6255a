// Building and correcting a message, and captions that keep pace with the voice.

import * as clock from "./clock.js";

const words = document.getElementById("words");
const phrase = document.getElementById("phrase");
const log = document.getElementById("log");

// A half-built message survives a reload.
const draft = `draft ${location.pathname}`;
words.value = sessionStorage.getItem(draft) ?? "";
addEventListener("pagehide", () => sessionStorage.setItem(draft, words.value));

function add(text) {
  words.value = `${words.value} ${text}`.trim();
  words.scrollTop = words.scrollHeight;
  words.dispatchEvent(new Event("input"));
}

function filledIn(form) {
  const parts = [...form.querySelector(".blanks").children].map((part) => {
    if (part.matches(".optional")) return "";
    if (part.matches("span")) return part.textContent;
    const value = part.value.trim();
    return value && (part.dataset.leadIn ?? "") + value;
  });
  // A speed that is left blank takes its sentence with it.
  return parts.join("").replace(/ +/g, " ").replace(" Do not exceed mph.", "").replace(" .", ".");
}

document.addEventListener("click", ({ target, pointerType }) => {
  const offered = target.closest("[data-words]");
  if (offered) add(offered.dataset.words);
  // The keyboard stays among the phrases, and a phone's keyboard stays down.
  if (offered && pointerType === "mouse") words.focus();
  const said = target.closest("[data-correct]");
  if (said) {
    add(`Correction. ${said.dataset.correct}`);
    words.focus();
  }
  if (target.closest("[data-discard]")) phrase.replaceChildren();
});

phrase.addEventListener("submit", (event) => {
  event.preventDefault();
  add(filledIn(event.target));
  phrase.replaceChildren();
  words.form.querySelector("button").focus();
});

// htmx would drop a refusal, and leave the preview of earlier words standing.
document.getElementById("rehearsal").addEventListener("htmx:beforeSwap", ({ detail }) => {
  if (detail.xhr.status === 429) Object.assign(detail, { shouldSwap: true, isError: false });
});
phrase.addEventListener("htmx:afterSwap", () => {
  const train = phrase.querySelector("[name=train]");
  if (train) train.value = document.querySelector("[data-party]")?.dataset.party;
  phrase.querySelector("input, select")?.focus();
});

words.form.addEventListener("reset", () => {
  htmx.trigger(words, "htmx:abort");
  document.getElementById("rehearsal").replaceChildren();
});

words.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || event.isComposing) return;
  event.preventDefault();
  words.form.requestSubmit();
});

export const showLatest = () => (log.scrollTop = log.scrollHeight);
new ResizeObserver(showLatest).observe(log);

export function caption() {
  const playing = log.querySelector("[data-until]");
  if (!playing) return;
  const { from, until } = playing.dataset;
  const all = (playing.dataset.text ??= playing.textContent).split(" ");
  const heard = all.slice(0, 1 + (all.length * (clock.now() - from)) / (until - from)).join(" ");
  if (playing.textContent === heard) return;
  // A screen reader has had the whole caption once already.
  playing.ariaLive = "off";
  playing.textContent = heard;
  showLatest();
}
