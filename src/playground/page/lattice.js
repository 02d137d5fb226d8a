// A flat slice through a step's texture, with its lattice, and a point to drag.
import { arrow, greyOf, showCell } from "./cell.js";
import { $, clamp, decimal, onArrowKeys, onDrag, paint, placeIn, svg, watcher } from "./dom.js";
import { inspector, oneAtATime } from "./engine.js";
import { retriable } from "./notices.js";
import { drawOctaves, showOctaveValues } from "./octaves.js";
import { asFormula, BLOCKS, stepOf, textureOf, VECTORS, workingOf } from "./steps.js";
import { onState, state } from "./store.js";
import { tablesOf, viewOf } from "./view.js";

const [ACROSS, UP] = [3, 2]; // units of the scene
const UNIT = 200; // of the drawing
const MOST_MARKED = 18; // cells across; beyond that the marks would hide the noise
const HEAD_START_MS = 100; // for the render

let point = [1.42, 1.16];
let shown = null; // the scene, its texture and its tables
let slice = null;

const cellsPerUnit = ({ kind, frequency }) => (kind === BLOCKS ? 4 : frequency);
const range = (count) => Array.from({ length: Math.floor(count) + 1 }, (_, n) => n);

function markOutdated(isOutdated) {
  for (const card of ["lattice-card", "cell-card", "octaves-card"])
    $(card).setAttribute("aria-busy", isOutdated);
}

async function latticeMarks({ texture, tables }) {
  const density = cellsPerUnit(texture);
  const size = UNIT / density;
  const [columns, rows] = [range(ACROSS * density), range(UP * density)];
  const line = (d, n) =>
    svg("path", { d, class: texture.isTiled && n % 4 === 0 ? "grid tile" : "grid" });
  const grid = [
    ...columns.map((n) => line(`M${n * size} 0v${UP * UNIT}`, n)),
    ...rows.map((n) => line(`M0 ${UP * UNIT - n * size}h${ACROSS * UNIT}`, n)),
  ];
  if (texture.kind === BLOCKS || ACROSS * density > MOST_MARKED) return grid;

  const points = columns.flatMap((column) => rows.map((row) => [column, row]));
  const cells = await inspector.ask("cells", { tables, kind: texture.kind, points });
  const marks = cells.map(({ cell, corners: [corner] }) => {
    const [x, y] = [cell[0] * size, UP * UNIT - cell[1] * size];
    if (texture.kind === VECTORS) return arrow(x, y, corner.arrow, Math.min(0.55 * size, 80));
    return svg("circle", {
      cx: x,
      cy: y,
      r: Math.min(size / 7, 13),
      fill: greyOf(corner.value),
      class: "knot",
    });
  });
  return [...grid, ...marks];
}

// The greys along the point's row, as a graph.
function drawProfile() {
  const { width, height, data } = slice;
  const row = clamp(Math.floor((1 - point[1] / UP) * height), 0, height - 1);
  const heights = range(width - 1).map(
    (x) =>
      `${((x + 0.5) * ACROSS * UNIT) / width} ${96 - (92 * data[4 * (row * width + x)]) / 255}`,
  );
  $("profile-line").setAttribute("d", `M${heights.join("L")}`);
  $("profile-area").setAttribute("d", `M0 100L${heights.join("L")}V100Z`);
  $("profile-point").setAttribute("d", `M${point[0] * UNIT} 0v100`);
}

function drawPoint() {
  const density = cellsPerUnit(shown.texture);
  const size = UNIT / density;
  const [column, row] = point.map((part) => Math.floor(part * density));
  const [x, y] = [point[0] * UNIT, (UP - point[1]) * UNIT];
  $("lattice-point").replaceChildren(
    svg("rect", {
      x: column * size,
      y: UP * UNIT - (row + 1) * size,
      width: size,
      height: size,
      class: "own-cell",
    }),
    svg("path", { d: `M0 ${y}h${ACROSS * UNIT}`, class: "row" }),
    svg("circle", { cx: x, cy: y, r: 9, class: "point" }),
  );
  const [z, up] = point.map((part) => decimal(part, 2));
  $("coordinates").textContent = $("cell-point").textContent = `x = 0, y = ${up}, z = ${z}`;
  drawProfile();
}

const explainPoint = oneAtATime(
  retriable("point", "The point could not be explained", async () => {
    const { scene, texture, tables } = shown;
    const at = point;
    const values = await inspector.ask("values", {
      tables,
      formula: asFormula(workingOf(texture)),
      p: [0, at[1], at[0]],
    });
    showOctaveValues(values, [at[0] / ACROSS, 1 - at[1] / UP]);
    await showCell(texture, tables, at, values.grey[0]);
    if (scene === state.scene) markOutdated(false);
  }),
);

function moveTo(across, up) {
  if (!shown) return;
  point = [clamp(across, 0, ACROSS - 1e-3), clamp(up, 0, UP - 1e-3)];
  drawPoint();
  explainPoint();
}

const redraw = oneAtATime(
  retriable("lattice", "The lattice could not be drawn", async () => {
    await new Promise((resume) => setTimeout(resume, HEAD_START_MS));
    if (!stepOf(state.scene)) return;
    const wanted = {
      scene: state.scene,
      texture: textureOf(state.scene, state.values),
      tables: tablesOf(viewOf(state)),
    };
    const whole = { formula: wanted.texture.text, across: ACROSS, width: 360, height: 240 };
    const [[pixels], marks] = await Promise.all([
      inspector.ask("slices", { tables: wanted.tables, slices: [whole] }),
      latticeMarks(wanted),
    ]);
    await drawOctaves(wanted, ACROSS);
    [shown, slice] = [wanted, pixels];
    paint($("slice"), slice);
    $("lattice-marks").replaceChildren(...marks);
    moveTo(...point);
  }),
);

export function connectLattice() {
  const [hasChanged, isOtherStep] = [watcher(), watcher()];
  onDrag($("lattice"), (event) => {
    const [across, down] = placeIn($("lattice"), event);
    moveTo(across * ACROSS, (1 - down) * UP);
  });
  onDrag($("cell"), (event) => {
    const [across, down] = placeIn($("cell-noise"), event);
    const density = cellsPerUnit(shown.texture);
    moveTo(
      ...[across, 1 - down].map(
        (part, axis) => (Math.floor(point[axis] * density) + clamp(part, 1e-4, 0.9999)) / density,
      ),
    );
  });
  onArrowKeys($("lattice"), (across, down) => moveTo(point[0] + across / 50, point[1] - down / 50));
  onState(({ page, scene, values, rand, formula }) => {
    const isStep = Boolean(stepOf(scene));
    $("slice-cards").hidden = !isStep;
    $("lattice-note").hidden = formula === null;
    $("octaves-card").hidden = !isStep || !textureOf(scene).numbers.octaves;
    if (!isStep || page !== "scene") return;
    if (isOtherStep(scene)) markOutdated(true);
    if (hasChanged([scene, values, rand])) redraw();
  });
}
