// Confirming, editing or typing the words of a message that was spoken.

export function listenForWords(send, refuse) {
  const form = document.getElementById("wording");
  const words = form.querySelector("input");
  let editing;

  async function give(number, text) {
    const refusal = await send({ do: { type: "words", number: Number(number), text } });
    if (refusal) refuse(refusal);
    return !refusal;
  }

  document.getElementById("speech").addEventListener("click", ({ target }) => {
    const { number, transcript, time } = target.closest("[data-number]")?.dataset ?? {};
    if (target.dataset.give === "confirm") give(number, transcript);
    if (target.dataset.give === "silent") give(number, null);
    if (target.dataset.give !== "edit") return;
    [editing, words.value, form.hidden] = [number, transcript, false];
    form.querySelector("label").textContent = `What you said at ${time}`;
    form.querySelector(".listen").dataset.clip = number;
    words.focus();
  });

  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    if (await give(editing, words.value)) form.reset();
  });
  form.addEventListener("reset", () => (form.hidden = true));
}
