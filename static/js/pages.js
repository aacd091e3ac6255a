// Small conveniences that any page may use.

async function copyLink(button) {
  const link = button.previousElementSibling;
  link.select();
  // The clipboard interface is missing on a plain-HTTP network address.
  await navigator.clipboard?.writeText(link.value).catch(() => {});
  if (!navigator.clipboard) document.execCommand("copy");
  button.textContent = "Copied";
}

document.addEventListener("click", (event) => {
  const button = event.target.closest?.("button");
  if (button?.matches("[data-copy]")) copyLink(button);
  if (button?.matches("[data-print]")) print();
  if (button?.dataset.confirm && !confirm(button.dataset.confirm)) event.preventDefault();
});
