// Speed against distance for one train. It is drawn in pixels, so its words stay legible on a phone.

import { LETTERS } from "../diagram.js";
import { clamp, mileage, shape, write } from "../drawing.js";
import { INSTANT } from "./moments.js";
import { at, mileposts, timeAt, trace } from "./run.js";

const MARGIN = { left: 32, right: 14, bottom: 20 };
const LANE = 15;
const LETTER = 6.6;
const SIGNAL_ROW = 20;
// A train that hardly moved is still shown against this many metres.
const SHORTEST = 400;

export function chart(holder, reading, jump) {
  let headcode, run, plot, cursor;
  let now = 0;

  function draw() {
    if (!holder.clientWidth) return;
    const [width, height] = [holder.clientWidth, holder.clientHeight];
    const points = trace(run);
    const length = Math.max(SHORTEST, run.distance);
    const fastest = Math.max(30, ...points.map(([, mph]) => mph), ...run.stretches.map(({ mph }) => mph ?? 0));
    const top = Math.ceil((fastest + 4) / 10) * 10;
    const across = width - MARGIN.left - MARGIN.right;
    const x = (d) => MARGIN.left + (across * d) / length;
    const notes = inLanes(notesOf(run), x, width);
    const signals = inLanes(run.signals.map((one) => ({ ...one, label: one.name + (one.aspect === "red" && one.authorised ? " with authority" : "") })), x, width);
    const ceiling = lanes(notes) * LANE + 6;
    const floor = height - MARGIN.bottom - (signals.length ? SIGNAL_ROW + lanes(signals) * 12 : 0);
    const y = (mph) => floor - ((floor - ceiling) * mph) / top;
    plot = { x, y, ceiling, floor, length, across };
    cursor = shape("g", { class: "cursor" }, shape("path", { d: `M0 ${ceiling}V${floor}` }), shape("circle", { r: 5 }));
    holder.replaceChildren(
      shape(
        "svg",
        { width, height, role: "img", "aria-label": summary(headcode, run, points) },
        ...axes(run, plot, top),
        ...run.stretches.map((one) => stretch(one, plot)),
        lineSpeed(run, plot),
        ...notes.map((one) => note(one, run, plot)),
        shape("path", { class: "trace", d: `M${points.map(([d, mph]) => `${x(d).toFixed(1)} ${y(mph).toFixed(1)}`).join("L")}` }),
        ...signals.map((one) => signal(one, plot)),
        cursor,
        ...run.faults.map((one) => fault(one, run, plot)),
      ),
    );
    show(now);
  }

  function show(moment) {
    now = moment;
    const { d, mph, x } = at(run, now);
    const away = now < run.entered - INSTANT ? "Not yet in the area" : now > run.until + INSTANT ? "Has left the area" : "";
    write(reading, away || `${Math.round(mph)} mph at ${mileage(x)}`);
    if (!cursor) return;
    cursor.setAttribute("visibility", away ? "hidden" : "visible");
    cursor.setAttribute("transform", `translate(${plot.x(d)} 0)`);
    cursor.lastChild.setAttribute("cy", plot.y(mph));
  }

  holder.addEventListener("click", ({ target, clientX }) => {
    if (target.closest("[data-jump]")) return;
    const pixels = clientX - holder.getBoundingClientRect().left - MARGIN.left;
    jump(timeAt(run, clamp((pixels / plot.across) * plot.length, 0, run.distance - 0.1)));
  });
  new ResizeObserver(() => run && draw()).observe(holder);

  return {
    show,
    draw(...chosen) {
      [headcode, run] = chosen;
      draw();
    },
  };
}

function notesOf(run) {
  const named = run.stretches.filter(({ label }) => label);
  const notes = named.map((one) => ({ ...one, d: (one.from + one.to) / 2, label: (one.kind === "hazard" ? "⚠ " : "") + one.label }));
  return [...notes, ...run.marks].sort((a, b) => a.d - b.d);
}

// Each label goes in the first lane that has room for it.
function inLanes(labels, x, width) {
  const taken = [];
  return labels.map((one) => {
    const half = (one.label.length * LETTER) / 2 + 3;
    const centre = clamp(x(one.d), half, width - half);
    const free = taken.findIndex((right) => right <= centre - half);
    const lane = free < 0 ? taken.length : free;
    taken[lane] = centre + half;
    return { ...one, centre, lane };
  });
}

const lanes = (labels) => Math.max(1, ...labels.map(({ lane }) => lane + 1));

function axes(run, { x, y, floor, ceiling, length, across }, top) {
  const step = (floor - ceiling) / top > 2 ? 10 : 20;
  const speeds = Array.from({ length: Math.floor(top / step) + 1 }, (_, n) => n * step);
  return [
    ...speeds.flatMap((mph) => [
      shape("path", { class: "grid", d: `M${x(0)} ${y(mph)}H${x(length)}` }),
      shape("text", { class: "speed", x: x(0) - 5, y: y(mph) + 4 }, mph === 0 ? "mph" : String(mph)),
    ]),
    ...mileposts(run, length, (66 * length) / across).flatMap(([d, post]) => [
      shape("path", { class: "grid", d: `M${x(d)} ${ceiling}V${floor + 4}` }),
      shape("text", { x: Math.min(x(d), x(length) - 16), y: floor + 15 }, mileage(post)),
    ]),
  ];
}

function lineSpeed(run, { x, y }) {
  const limits = run.stretches.filter(({ kind }) => kind === "line").sort((a, b) => a.from - b.from);
  const steps = limits.map(({ from, to, mph }, i) => `${i ? "L" : "M"}${x(from)} ${y(mph)}H${x(to)}`);
  return shape("path", { class: "line-speed", d: steps.join("") });
}

function stretch({ kind, from, to, mph }, { x, y, ceiling, floor }) {
  const wide = Math.max(kind === "restriction" ? 14 : 6, x(to) - x(from));
  const left = (x(from) + x(to) - wide) / 2;
  const band = (top, bottom) => shape("rect", { x: left, y: top, width: wide, height: bottom - top });
  const bar = (level) => shape("path", { d: `M${left} ${level}h${wide}` });
  const parts = {
    restriction: () => [band(ceiling, y(mph)), bar(y(mph))],
    hazard: () => [band(ceiling, floor)],
    broadcast: () => [band(ceiling, floor)],
    station: () => [bar(floor)],
    assisted: () => [bar(ceiling + 2)],
  }[kind];
  return shape("g", { class: kind }, ...(parts?.() ?? []));
}

function note({ kind, label, d, at: time, centre, lane }, run, { x, y, ceiling, floor }) {
  const baseline = ceiling - 6 - lane * LANE;
  const text = shape("text", { x: centre, y: baseline }, label);
  const down = (to) => shape("path", { class: "leader", d: `M${x(d)} ${lane ? ceiling - 3 : baseline + 3}V${to}` });
  if (time === undefined) return shape("g", { class: kind }, down(kind === "station" ? floor : ceiling), text);
  const level = y(at(run, time).mph);
  return shape("g", { class: kind, "data-jump": time }, down(level), shape("path", { class: "pin", d: `M${x(d)} ${level - 6}l5 6-5 6-5-6z` }), text);
}

const passed = ({ name, aspect, authorised }) => `${name} at ${aspect.replace("-", " ")}${authorised ? ", with authority" : ""}`;

function signal(one, { x, floor }) {
  const level = floor + MARGIN.bottom + 9;
  const lamps = one.aspect === "double-yellow" ? [-7, 7] : [0];
  return shape(
    "g",
    { class: `passed ${one.aspect}`, "data-jump": one.at },
    shape("title", {}, `Passed ${passed(one)}`),
    shape("path", { d: `M${x(one.d)} ${floor - 7}v9` }),
    ...lamps.flatMap((aside) => [
      shape("circle", { cx: x(one.d) + aside, cy: level, r: 7 }),
      shape("text", { class: "letter", x: x(one.d) + aside, y: level + 3.5 }, LETTERS[one.aspect]),
    ]),
    shape("text", { x: one.centre, y: level + 19 + one.lane * 12 }, one.label),
  );
}

function fault({ at: time, result, duty }, run, { x, y }) {
  const { d, mph } = at(run, time);
  return shape(
    "g",
    { class: `fault ${result}`, "data-jump": time, transform: `translate(${x(d)} ${y(mph)})` },
    shape("title", {}, duty),
    shape("circle", { r: 9 }),
    shape("text", { y: 4.5 }, result === "breached" ? "✗" : "?"),
  );
}

function summary(headcode, run, points) {
  const [from, to] = [run.entered, run.until].map((time) => mileage(at(run, time).x));
  const fastest = Math.round(Math.max(...points.map(([, mph]) => mph)));
  const notes = notesOf(run).map(({ label, d }) => `${label} at ${mileage(at(run, timeAt(run, d)).x)}.`);
  const signals = run.signals.map((one) => `Passed ${passed(one)}.`);
  return [`${headcode} ran from ${from} to ${to}, at up to ${fastest} mph.`, ...notes, ...signals].join(" ");
}
