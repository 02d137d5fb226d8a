// The steps of the Perlin chapter, and each one's texture as a formula.

// In the companion's order. A step can be compared with those that it is `against`.
export const STEPS = [
  { number: "4.0", title: "Tiled", against: [] },
  { number: "4.1", title: "Hashed", against: ["4.0"] },
  { number: "4.2", title: "Trilinear", against: ["4.1"] },
  { number: "4.3", title: "Hermite", against: ["4.2"] },
  { number: "4.4", title: "Frequency", against: ["4.3"] },
  { number: "4.5", title: "Gradient", against: ["4.4"] },
  { number: "4.8", title: "Turbulence", against: ["4.5", "4.6"] },
  { number: "4.9", title: "Marble", against: ["4.8", "4.7"] },
  { number: "4.6", title: "Older turbulence", against: ["4.8", "4.5"], isAside: true },
  { number: "4.7", title: "Older marble", against: ["4.9", "4.6"], isAside: true },
];

// Something to do at each step, with this page's own controls.
export const EXPERIMENTS = {
  "4.0": "Drag the point along a row. The graph under the slice repeats every four blocks.",
  4.1: "Use Compare to set this beside the tiles, and look for any repeat in the ground.",
  4.2: "Drag the point onto a corner, and watch that corner’s weight reach 1. Where the graph crosses a cell’s wall, it has a kink.",
  4.3: "Go back and forth between this step and the last, and watch the graph. The greys at the corners stay, and the kinks go.",
  4.4: "Slide `scale` down to 1, and you have the last step again. Slide it up, and count the cells in the slice.",
  4.5: "Slide `scale` down to 1. Drag the point round one corner: it is lighter ahead of the arrow, darker behind it, and mid grey on the corner itself.",
  4.8: "Slide `octaves` down to 1, and then up one at a time. Which is the last one that you can see?",
  4.9: "Slide `turbulence` down to 0 for plain stripes. Then raise it slowly, and watch them bend.",
  4.6: "Slide `scale` down to 1, and you have today’s turbulence.",
  4.7: "In the formula, change `turb(scale*p` to `turb(p`, and you have today’s marble.",
};

export const stepNumbered = (number) => STEPS.find((step) => step.number === number);
export const stepOf = (scene) => (scene.book === 2 ? stepNumbered(scene.number) : undefined);

// The numbers of a noise texture, which --set changes.
export const RANGES = {
  scale: { min: 0.25, max: 16, step: 0.25 },
  octaves: { min: 1, max: 10, step: 1 },
  turbulence: { min: 0, max: 30, step: 0.5 },
};

export const fits = (value, { min, max, step }) =>
  value >= min && value <= max && value % step === 0;

// The C's chapter_function.
export const [BLOCKS, TRILINEAR, HERMITE, VECTORS] = [0, 1, 2, 3];

// In the order of the C's noise_step. `isScaled` says whether the scale reaches the lattice.
const TEXTURES = [
  { kind: BLOCKS, formula: "tiled(p)", isTiled: true },
  { kind: BLOCKS, formula: "blocks(p)" },
  { kind: TRILINEAR, formula: "trilinear(p)" },
  { kind: HERMITE, formula: "hermite(p)" },
  { kind: HERMITE, formula: "hermite(scale*p)", isScaled: true },
  { kind: VECTORS, formula: "0.5 * (1 + noise(scale*p))", isScaled: true },
  { kind: VECTORS, formula: "turb(scale*p, octaves)", isScaled: true },
  {
    kind: VECTORS,
    formula: "0.5 * (1 + sin(scale*z + turbulence*turb(scale*p, octaves)))",
    isScaled: true,
  },
  { kind: VECTORS, formula: "0.5 * (1 + sin(scale*z + turbulence*turb(p, octaves)))" },
];

// A scene's noise texture, with the reader's `values`.
export function textureOf({ noise }, values = {}) {
  const texture = TEXTURES[noise.step];
  const names = Object.keys(RANGES).filter((name) => texture.formula.includes(name));
  const numbers = Object.fromEntries(names.map((name) => [name, values[name] ?? noise[name]]));
  const settings = names.map((name) => `${name} = ${numbers[name]};`).join(" ");
  return {
    ...texture,
    numbers,
    text: settings ? `${settings}\n${texture.formula}` : texture.formula,
    frequency: texture.isScaled ? numbers.scale : 1,
  };
}

// The same formula, taken apart. A line is a name, its expression, a remark, and perhaps a shorter
// way to show the expression.
export function workingOf({ kind, formula, numbers, frequency, isScaled }) {
  const { scale, octaves, turbulence } = numbers;
  const q = isScaled ? "q" : "p";
  const lines = isScaled ? [["q", `${frequency}*p`, "the point, scaled"]] : [];
  if (kind !== VECTORS)
    return [...lines, ["grey", formula.replace("scale*p", q), "the surface’s colour"]];
  if (!octaves)
    return [
      ...lines,
      ["blend", "noise(q)", "from −1 to 1"],
      ["grey", "0.5*(1 + blend)", "moved to 0 to 1"],
    ];

  const layers = Array.from({ length: octaves }, (_, n) => [
    `octave${n + 1}`,
    n ? `noise(${2 ** n}*${q})/${2 ** n}` : `noise(${q})`,
  ]);
  lines.push(...layers, ["sum", layers.map(([name]) => name).join(" + "), "", "all the octaves"]);
  if (turbulence === undefined) return [...lines, ["grey", "abs(sum)", "folded at zero"]];
  return [
    ...lines,
    ["phase", `${scale}*z + ${turbulence}*abs(sum)`, "stripes, shaken"],
    ["wave", "sin(phase)", "from −1 to 1"],
    ["grey", "0.5*(1 + wave)", "moved to 0 to 1"],
  ];
}

export const asFormula = (working) =>
  `${working.map(([name, expression]) => `${name} = ${expression};`).join("\n")} grey`;
