// The list of calls, happenings and findings, which follows the moment.

import { INSTANT, latest } from "./moments.js";

export function happenings(list) {
  const rows = [...list.querySelectorAll("[data-jump]")];
  const times = rows.map((row) => Number(row.dataset.jump));
  let current = [];
  let shown;

  function scroll() {
    const [first, last] = [current[0], current.at(-1)];
    if (!first) return list.scrollTo(0, 0);
    const bottom = last.offsetTop + last.offsetHeight;
    // A fault is what somebody has come to see, if one moment has more rows than fit.
    const wanted = current.find((row) => row.matches(".breached, .unclear")) ?? first;
    list.scrollTo(0, Math.min(wanted.offsetTop, bottom - list.clientHeight * 0.8));
  }

  return {
    show(now) {
      const index = latest(times, now);
      if (index === shown) return;
      shown = index;
      current = rows.filter((_, i) => i <= index && times[index] - times[i] < INSTANT);
      rows.forEach((row, i) => {
        row.classList.toggle("to-come", i > index);
        row.ariaCurrent = current.includes(row) ? "time" : null;
      });
      scroll();
    },
    step: (now, way) => (way > 0 ? times.find((at) => at > now + INSTANT) : times.findLast((at) => at < now - INSTANT)),
    words: () => current.map((row) => row.textContent).join(" "),
  };
}
