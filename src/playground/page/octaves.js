// The octaves of turbulence, each alone and added to those before it.
import { $, decimal, html, paint } from "./dom.js";
import { inspector } from "./engine.js";

function figure(pixels, caption) {
  const picture = html("div", { class: "dotted" }, paint(html("canvas"), pixels));
  return html("figure", {}, picture, html("figcaption", {}, html("span", {}, caption), html("b")));
}

export async function drawOctaves({ texture: { numbers, frequency }, tables }, across) {
  if (!numbers.octaves) return $("octaves").replaceChildren();
  const terms = Array.from(
    { length: numbers.octaves },
    (_, n) => `noise(${frequency * 2 ** n}*p)/${2 ** n}`,
  );
  const sums = terms.map((_, n) => terms.slice(0, n + 1).join(" + "));
  const formulas = [
    ...[...terms, ...sums].map((signed) => `0.5 + 0.7*(${signed})`),
    `abs(${sums.at(-1)})`,
  ];
  const slices = await inspector.ask("slices", {
    tables,
    slices: formulas.map((formula) => ({ formula, across, width: 120, height: 80 })),
  });
  const columns = terms.map((_, n) =>
    html(
      "div",
      {},
      figure(slices[n], n ? `+ 1/${2 ** n}` : "first"),
      figure(slices[terms.length + n], "sum"),
    ),
  );
  return $("octaves").replaceChildren(
    ...columns,
    html("div", { class: "folded" }, figure(slices.at(-1), "abs(sum)")),
  );
}

// `values` are those of workingOf, at the dragged point.
export function showOctaveValues(values, [across, down]) {
  const octaves = Object.keys(values)
    .filter((name) => name.startsWith("octave"))
    .map((name) => values[name][0]);
  const numbers = octaves.flatMap((value, n) => [
    value,
    octaves.slice(0, n + 1).reduce((a, b) => a + b),
  ]);
  numbers.push(Math.abs(numbers.at(-1)));
  for (const [n, place] of $("octaves").querySelectorAll("b").entries())
    place.textContent = n < numbers.length ? decimal(numbers[n]) : "";
  $("octaves").style.cssText = `--x: ${100 * across}%; --y: ${100 * down}%`;
}
