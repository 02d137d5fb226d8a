// The cell that holds the dragged point, enlarged, and the sum that gives the point its grey.
import { $, decimal, html, paint, svg } from "./dom.js";
import { inspector } from "./engine.js";
import { BLOCKS, HERMITE, TRILINEAR, VECTORS } from "./steps.js";

const SIZE = 100; // of the cell, in the drawing
const NAMES = "ABCD";
const PLAIN_NOISE = {
  [TRILINEAR]: "trilinear(p)",
  [HERMITE]: "hermite(p)",
  [VECTORS]: "0.5 * (1 + noise(p))",
};

export const greyOf = (level) =>
  `rgb(${Array(3)
    .fill(Math.round(255 * level))
    .join(" ")})`;

export function arrow(x, y, [across, up], fullLength) {
  const length = fullLength * Math.hypot(across, up);
  const head = Math.min(length / 2, 3 + fullLength / 12);
  const d = `M0 0H${length}m${-head} ${-0.6 * head}l${head} ${0.6 * head}l${-head} ${0.6 * head}`;
  const transform = `translate(${x} ${y}) rotate(${(-Math.atan2(up, across) * 180) / Math.PI})`;
  return svg(
    "g",
    { transform, class: "arrow" },
    svg("path", { d, class: "outline" }),
    svg("path", { d }),
  );
}

const weightOf = ({ at }, fade) =>
  (at[0] ? fade[0] : 1 - fade[0]) * (at[1] ? fade[1] : 1 - fade[1]);
const pair = (parts) => `(${parts.map((part) => decimal(part, 2)).join(", ")})`;

// A corner's disc grows with its weight.
function drawCorners({ corners, fraction, fade }, kind) {
  const [px, py] = [SIZE * fraction[0], SIZE * (1 - fraction[1])];
  const marks = corners.map((corner, n) => {
    const [x, y] = [SIZE * corner.at[0], SIZE * (1 - corner.at[1])];
    return svg(
      "g",
      { class: `corner-${n}` },
      svg("circle", { cx: x, cy: y, r: 26 * Math.sqrt(weightOf(corner, fade)), class: "weight" }),
      svg("path", { d: `M${x} ${y}L${px} ${py}`, class: "offset" }),
      kind === VECTORS
        ? arrow(x, y, corner.arrow, 30)
        : svg("circle", { cx: x, cy: y, r: 6, fill: greyOf(corner.value), class: "knot" }),
      svg("text", { x: x ? x + 23 : x - 23, y: y ? y + 28 : y - 19 }, NAMES[n]),
    );
  });
  $("cell-marks").replaceChildren(
    ...marks,
    svg("circle", { cx: px, cy: py, r: 4.5, class: "point" }),
  );
}

function tabulate({ corners, fraction, fade, blend }, kind) {
  const cells = (tag, texts) => texts.map((text) => html(tag, {}, text));
  const rows = corners.map((corner, n) => {
    const weight = weightOf(corner, fade);
    const offset = fraction.map((part, axis) => part - corner.at[axis]);
    const source =
      kind === VECTORS
        ? html(
            "span",
            {},
            html("span", {}, pair(corner.arrow)),
            html("span", {}, `· ${pair(offset)}`),
          )
        : String(corner.hash);
    const bar = html(
      "span",
      { class: "bar", style: `--share: ${100 * weight}%` },
      decimal(weight, 2),
    );
    return html(
      "tr",
      { class: `corner-${n}` },
      html("th", { scope: "row" }, NAMES[n]),
      ...cells("td", [source, decimal(corner.value, 2), bar, decimal(weight * corner.value)]),
    );
  });
  const titles = kind === VECTORS ? ["arrow · offset", "= dot"] : ["hash", "grey"];
  $("cell-table").replaceChildren(
    html(
      "thead",
      {},
      html("tr", {}, html("td"), ...cells("th", [...titles, "× weight", "= share"])),
    ),
    html("tbody", {}, ...rows),
    html(
      "tfoot",
      {},
      html(
        "tr",
        {},
        html("th", { colspan: 4, scope: "row" }, "The blend is the sum of the shares"),
        html("td", { id: "blend" }, decimal(blend)),
      ),
    ),
  );
}

function describe({ kind, isTiled, numbers }, { cell, fraction, fade, corners }, grey) {
  if (isTiled)
    return `Block ${cell.join(", ")} is block ${cell.map((n) => n % 4).join(", ")} of its tile, so its grey is ${decimal(grey)}. Move four blocks along, and you meet that grey again.`;
  if (kind === BLOCKS)
    return `Block ${cell.join(", ")} hashes to ${corners[0].hash}, and entry ${corners[0].hash} of the table is the grey ${decimal(grey)}. The next block’s hash has nothing to do with it.`;
  const place = `The point is ${pair(fraction)} of the way across and up its cell.`;
  if (kind === TRILINEAR) return `${place} The nearer a corner is, the more it weighs.`;
  const smoothed = `${place} The cubic makes that ${pair(fade)} for the weights.`;
  if (kind === HERMITE) return smoothed;
  const dots = `${smoothed} A dot product is across × across + up × up. The arrows look short of length 1 because their third part points out of the slice.`;
  return numbers.octaves
    ? `${dots} This blend is the first octave, and the whole formula gives the grey ${decimal(grey)}.`
    : `${dots} The point’s grey is 0.5 × (1 + blend) = ${decimal(grey)}.`;
}

export async function showCell(texture, tables, point, grey) {
  const { kind, frequency } = texture;
  const [working] = await inspector.ask("cells", {
    tables,
    kind,
    points: [point.map((part) => part * frequency)],
  });
  if (kind !== BLOCKS) {
    const [left, bottom] = working.cell;
    const [pixels] = await inspector.ask("slices", {
      tables,
      slices: [{ formula: PLAIN_NOISE[kind], left, bottom, across: 1, width: 48, height: 48 }],
    });
    paint($("cell-noise"), pixels);
    drawCorners(working, kind);
    tabulate(working, kind);
  }
  $("cell-working").hidden = kind === BLOCKS;
  $("cell-words").textContent = describe(texture, working, grey);
}
