// Finding what held at a moment.

// Times are stored to the millisecond, so those closer than this are the same moment.
export const INSTANT = 0.002;

// The index of the last of these times that has come, or -1.
export const latest = (times, now) => times.findLastIndex((at) => at <= now + INSTANT);

// Applies a JSON merge patch. What it leaves alone is shared, so every state can be kept.
function patched(state, patch) {
  if (typeof patch !== "object" || Array.isArray(patch)) return patch;
  const next = { ...state };
  for (const [key, value] of Object.entries(patch)) {
    if (value === null) delete next[key];
    else next[key] = patched(next[key], value);
  }
  return next;
}

export function states(frames) {
  const times = frames.map(([at]) => at);
  let state = {};
  const all = frames.map(([, patch]) => (state = patched(state, patch)));
  return (now) => all[latest(times, now)];
}

// Of the children of each [data-in-turn], only the last whose time has come is shown.
export function inTurn(root) {
  const groups = [...root.querySelectorAll("[data-in-turn]")].map(({ children }) => [...children]);
  return (now) => {
    for (const group of groups) {
      const current = latest(group.map((one) => Number(one.dataset.since)), now);
      group.forEach((one, i) => one.toggleAttribute("hidden", i !== current));
    }
  };
}
