// The signaller's diagram, read-only, with what it cannot show: where everything truly is.

import { fit, paint } from "./diagram.js";
import { MPH, clamp, mileage, shape } from "./drawing.js";
import { position, speed } from "./view/motion.js";

// Figures go beside the track, away from its signals, so that berths and routes stay in view.
const BESIDE = 14;
const LABEL = { beside: 30, height: 16, letter: 7.3 };
const SHORTEST_TRAIN = 16;

export function overview(element) {
  const diagram = element.querySelector("svg");
  const { scale, tracks, segments } = JSON.parse(element.querySelector("script").textContent);
  const width = diagram.viewBox.baseVal.width;
  const layer = diagram.appendChild(shape("g"));
  let state = null;
  let figures = [];
  let drawn = "";
  fit(diagram);

  function across(x) {
    const i = clamp(scale.findLastIndex(([mark]) => mark <= x), 0, scale.length - 2);
    const [[lo, left], [hi, right]] = [scale[i], scale[i + 1]];
    return Math.round((left + ((x - lo) / (hi - lo)) * (right - left)) * 10) / 10;
  }

  // Over points, a train slides from one track's row to the other's.
  function rowOf(train, front, offset) {
    const [lo, hi, ...ends] = segments[train.segments.at(-1)];
    const [from, to] = ends.map((track) => tracks[track].y + tracks[track].side * offset);
    return from + (to - from) * clamp((front - lo) / (hi - lo), 0, 1);
  }

  function trainFigure([headcode, train], now) {
    const { direction, motion, length, failed } = train;
    const front = direction * position(motion, now);
    const mph = Math.round(speed(motion, now) / MPH);
    const [head, tail] = [across(front), across(front - direction * length)];
    return {
      headcode,
      kind: failed ? "failed" : "running",
      direction,
      long: Math.max(SHORTEST_TRAIN, Math.abs(head - tail)),
      x: (head + tail) / 2,
      y: rowOf(train, front, BESIDE),
      labelY: rowOf(train, front, LABEL.beside),
      label: train.label ?? (failed ? `✗ ${headcode} failed` : `${headcode} ${mph} mph`),
      detail: `, front at ${mileage(front)}`,
    };
  }

  function beside(track, x, figure) {
    const { y, side } = tracks[track];
    return { x, y: y + side * BESIDE, labelY: y + side * LABEL.beside, detail: "", ...figure };
  }

  function walkerFigure({ track, x, since, velocity, handSignal }, now) {
    const at = x + velocity * Math.max(0, now - since);
    const label = handSignal ? "⚑ Driver, hand signal" : "Driver on foot";
    const figure = beside(track, across(at), { kind: "walker", label, detail: ` at ${mileage(at)}` });
    return { ...figure, body: `M${figure.x} ${figure.y - 8}a1.5 1.5 0 1 0 .1 0v10l-3 5m3-5l3 5m-7-9h8` };
  }

  function detonatorFigure({ track, xs }) {
    const body = xs.map((x) => `M${across(x)} ${tracks[track].y - 7}l5 7-5 7-5-7z`).join("");
    const label = `◆ ${xs.length} detonator${xs.length > 1 ? "s" : ""}`;
    return beside(track, across(xs[0]), { kind: "detonators", body, label, y: tracks[track].y });
  }

  function hazardFigures({ kind, label, stretches }) {
    if (!stretches.length) return [];
    const boxes = stretches.map(({ track, ends }) => `M${across(ends[0]) - 6} ${tracks[track].y - 11}H${across(ends[1]) + 6}v22H${across(ends[0]) - 6}z`);
    const [{ track, ends }] = stretches;
    return [beside(track, (across(ends[0]) + across(ends[1])) / 2, { kind: kind ?? "hazard", body: boxes.join(""), label: kind ? label : `⚠ ${label}` })];
  }

  function frame(now) {
    if (!state) return;
    figures = [
      ...state.hazards.flatMap(hazardFigures),
      ...state.detonators.map(detonatorFigure),
      ...withBodies(Object.entries(state.trains).map((train) => trainFigure(train, now))),
      ...(state.walker ? [walkerFigure(state.walker, now)] : []),
    ];
    const wanted = JSON.stringify(figures);
    if (wanted === drawn) return;
    drawn = wanted;
    spread(figures, width);
    layer.replaceChildren(...figures.map(draw));
  }

  return {
    show(latest) {
      if (latest.signalling && latest.signalling !== state?.signalling) paint(diagram, latest.signalling);
      state = latest;
      frame(latest.now ?? 0);
    },
    frame,
    across,
    // The nearest track to a click, and the mileage there.
    pointedAt({ clientX, clientY }) {
      const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(diagram.getScreenCTM().inverse());
      const i = clamp(scale.findLastIndex(([, pixels]) => pixels <= x), 0, scale.length - 2);
      const [[lo, left], [hi, right]] = [scale[i], scale[i + 1]];
      const metres = lo + ((x - left) / (right - left)) * (hi - lo);
      const reaches = (name) => Object.values(segments).some(([from, to, ...on]) => on.includes(name) && from <= metres && metres <= to);
      const away = (name) => Math.abs(tracks[name].y - y) + (reaches(name) ? 0 : BESIDE * 4);
      return { track: Object.keys(tracks).toSorted((a, b) => away(a) - away(b))[0], metres, pixels: x };
    },
    // Where the diagram is wider than the screen, this keeps one train in view.
    follow(headcode) {
      const figure = figures.find((one) => one.headcode === headcode);
      const pane = diagram.parentElement;
      if (figure) pane.scrollLeft = (figure.x / width) * pane.scrollWidth - pane.clientWidth / 2;
    },
  };
}

// A short train is drawn longer than it is, so two that are close are eased apart.
function withBodies(trains) {
  trains.sort((a, b) => a.x - b.x).forEach((left, i) => {
    const right = trains.slice(i + 1).find(({ y }) => y === left.y);
    const overlap = right ? (left.long + right.long) / 2 - (right.x - left.x) : 0;
    if (overlap > 0) [left.x, right.x] = [left.x - overlap / 2, right.x + overlap / 2];
  });
  return trains.map((train) => {
    const { x, y, long, direction } = train;
    return { ...train, body: `M${x + (direction * long) / 2} ${y}l${-direction * 6} -5h${direction * (6 - long)}v10h${direction * (long - 6)}z` };
  });
}

// Labels that touch push each other apart, so that two trains and a person can all be read.
function spread(figures, width) {
  const inOrder = figures.toSorted((a, b) => a.x - b.x);
  for (const one of inOrder) [one.labelX, one.half] = [one.x, (one.label.length * LABEL.letter) / 2 + 5];
  for (let pass = 0; pass < 12; pass++) {
    inOrder.forEach((left, i) => {
      for (const right of inOrder.slice(i + 1)) {
        const overlap = left.labelX + left.half + 3 - (right.labelX - right.half);
        if (overlap <= 0 || Math.abs(left.labelY - right.labelY) > LABEL.height) continue;
        left.labelX -= overlap / 2;
        right.labelX += overlap / 2;
      }
      left.labelX = clamp(left.labelX, left.half, width - left.half);
    });
  }
}

function draw({ kind, body, x, y, label, detail, labelX, labelY, half }) {
  return shape(
    "g",
    { class: `figure ${kind}`, role: "img", "aria-label": label + detail },
    shape("path", { class: "leader", d: `M${x} ${y}L${clamp(x, labelX - half + 6, labelX + half - 6)} ${labelY}` }),
    shape("path", { class: "body", d: body }),
    shape("rect", { x: labelX - half, y: labelY - LABEL.height / 2, width: 2 * half, height: LABEL.height, rx: 3 }),
    shape("text", { x: labelX, y: labelY + 4 }, label),
  );
}
