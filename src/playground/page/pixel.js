// The account of one pixel, from the texture's working to the colour on the screen.
import { $, clamp, html, onArrowKeys, placeIn, watcher } from "./dom.js";
import { inspector, oneAtATime } from "./engine.js";
import { titleOf } from "./gallery.js";
import { listed, wordsFor } from "./pixel_words.js";
import { asFormula, textureOf, workingOf } from "./steps.js";
import { onState, state } from "./store.js";
import { heightOf, tablesOf, viewsOf } from "./view.js";

let place = null; // from 0 to 1 across and down, so that it outlasts a change of size
let chosen = null; // the path, once the reader has picked one

const colourOf = ({ bytes }) => `rgb(${bytes.join(" ")})`;

function pixelInHand() {
  const views = viewsOf(state);
  const size = [views[0].width, heightOf(views[0])];
  const [x, y] = (place ?? [0.5, 0.4]).map((part, axis) =>
    clamp(Math.floor(part * size[axis]), 0, size[axis] - 1),
  );
  const isLeftOfWipe = state.against && (100 * (x + 0.5)) / size[0] < state.wipe;
  return { view: views[isLeftOfWipe ? 1 : 0], x, y, size };
}

function row(name, expression, remark, numbers) {
  const how = html("td", {}, html("code", {}, expression), html("small", {}, remark));
  return html("tr", {}, html("th", { scope: "row" }, name), how, html("td", {}, listed(numbers)));
}

// A formula's own values are in the path's text, under the first bounce.
function formulaRows(text) {
  const found = (text.split(/^bounce /m)[1] ?? "").matchAll(/^ {4}(.+) = (.+)$/gm);
  return [...found].map(([, name, parts]) => row(name, "", "", parts.split(" ").map(Number)));
}

async function textureWorking(view, { onNoise: p, text }) {
  if (!p) return { rows: formulaRows(text), corners: "" };
  const texture = textureOf(view.scene, view.values);
  const working = workingOf(texture);
  const tables = tablesOf(view);
  const values = await inspector.ask("values", { tables, formula: asFormula(working), p });
  const rows = working.map(([name, expression, remark = "", shorter]) =>
    row(name, shorter ?? expression, remark, values[name]),
  );
  const corners = texture.isTiled
    ? ""
    : await inspector.ask("corners", {
        tables,
        kind: texture.kind,
        p: p.map((part) => part * texture.frequency),
      });
  return { rows: [row("p", "", "where the ray lands", p), ...rows], corners };
}

function showPaths(account) {
  const { paths, path, mean, text } = account;
  $("pixel-colour").style.background = colourOf(mean);
  $("pixel-bytes").textContent = mean.bytes.join(", ");
  $("pixel-words").textContent = wordsFor(account);
  $("paths").replaceChildren(
    ...paths.map((colour, n) =>
      html("i", { style: `background: ${colourOf(colour)}`, class: n === path ? "chosen" : "" }),
    ),
  );
  Object.assign($("path"), { max: paths.length - 1, value: path });
  $("path-value").textContent = path;
  $("path-light").textContent = listed(paths[path].light);
  $("path-text").textContent = text;
  $("throughput-note").hidden = !/^bounce /m.test(text);
  $("shadow-note").hidden = !/^ {2}(shadow ray|weight|roulette)|at roulette$/m.test(text);
}

const explain = oneAtATime(async () => {
  if (!place) return;
  const { view, x, y } = pixelInHand();
  try {
    const account = await inspector.ask("pixel", { view, x, y, chosen });
    const { rows, corners } = await textureWorking(view, account);
    showPaths(account);
    $("working").replaceChildren(...rows);
    $("working-part").hidden = rows.length === 0;
    $("corners").textContent = corners;
    $("corners-part").hidden = !corners;
    $("pixel-trouble").textContent = "";
  } catch (error) {
    const cause = error.name === "SyntaxError" ? "the formula has a mistake" : error.message;
    $("pixel-trouble").textContent = `There is no account of it: ${cause}.`;
    $("pixel-colour").style.background = "";
    $("pixel-bytes").textContent = "";
  }
  $("pixel-account").hidden = Boolean($("pixel-trouble").textContent);
  $("pixel-title").textContent =
    `Pixel ${x}, ${y} of ${view.formula === null ? titleOf(view.scene) : "your formula"}`;
});

const hasChanged = watcher();

function show() {
  $("pixel").hidden = $("marker").hidden = !place;
  if (!place) return;
  const { view, x, y, size } = pixelInHand();
  $("marker").style.cssText =
    `left: ${(100 * (x + 0.5)) / size[0]}%; top: ${(100 * (y + 0.5)) / size[1]}%`;
  if (hasChanged([view, x, y, chosen])) explain();
}

function pick(where) {
  [place, chosen] = [where, null];
  show();
  // On a narrow screen the account covers the lower part.
  const [frame, panel] = [$("frame"), $("pixel")].map((element) => element.getBoundingClientRect());
  if (place && frame.right > panel.left && frame.bottom > panel.top) $("frame").scrollIntoView();
}

function step(across, down) {
  const { x, y, size } = pixelInHand();
  pick(
    [x + across, y + down].map((part, axis) => (clamp(part, 0, size[axis] - 1) + 0.5) / size[axis]),
  );
}

function choose(path) {
  chosen = path;
  show();
}

function close() {
  if ($("pixel").contains(document.activeElement)) $("picture").focus({ preventScroll: true });
  pick(null);
}

export function connectPixel() {
  $("picture").onclick = (event) => pick(placeIn($("picture"), event));
  $("picture").addEventListener("keydown", ({ key }) => key === "Enter" && step(0, 0));
  onArrowKeys($("picture"), step);
  $("path").oninput = () => choose(Number($("path").value));
  $("paths").onclick = ({ target }) => {
    $("path").focus({ preventScroll: true }); // so that the arrow keys go on from there
    if (target !== $("paths")) choose([...$("paths").children].indexOf(target));
  };
  $("close-pixel").onclick = close;
  addEventListener("keydown", ({ key }) => key === "Escape" && place && close());
  onState(show);
}
