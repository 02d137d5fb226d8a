// From the page's state to what is rendered, and to the command that draws the same pixels.
import { sceneNumbered } from "./store.js";

const COMMENTS = /\/\*[\s\S]*?\*\/|\/\/.*|#.*/g;
// Only the chapter's own functions read the tables that rand() fills.
const CHAPTER_NOISE = /\b(tiled|blocks|trilinear|hermite|noise|turb)\s*\(/;

function reasonAgainstRand(scene, code) {
  if (!scene.usesRand) return "Nothing in this scene is placed or coloured at random.";
  if (code === undefined || CHAPTER_NOISE.test(code) || scene.noise.drawsBefore > 0) return "";
  return "Only the chapter’s noise, such as noise or turb, uses rand(). This formula has none.";
}

// Why each setting has no use in this state, or "" if it has one.
export function reasonsAgainst({ scene, formula }) {
  const code = formula?.replace(COMMENTS, " ");
  const lights = scene.aimsAtLamp ? "This scene aims every ray at its lamp already." : "";
  return {
    rand: reasonAgainstRand(scene, code),
    time:
      scene.moves || /\bt\b/.test(code ?? "")
        ? ""
        : `Nothing here moves${scene.noise ? ", until the formula uses t" : ""}.`,
    lights: scene.hasLamp ? lights : "This scene has no lamp.",
  };
}

export function viewOf(state) {
  const { scene, formula, quality } = state;
  const reasons = reasonsAgainst(state);
  return {
    scene,
    formula,
    values: formula === null ? state.values : {},
    rand: reasons.rand ? "msvc" : state.rand,
    time: reasons.time ? 0 : state.time,
    lights: !reasons.lights && state.lights,
    width: { draft: 160, normal: 400, large: 800 }[quality],
    samples: Math.min(scene.samples, quality === "draft" ? 8 : 100),
  };
}

// The scene, and then the step that it is compared with, as the book has that.
export function viewsOf(state) {
  const other = state.against && {
    ...state,
    scene: sceneNumbered(state.against),
    values: {},
    formula: null,
  };
  return other ? [viewOf(state), viewOf(other)] : [viewOf(state)];
}

export const heightOf = ({ width, scene }) => Math.max(1, Math.floor(width / scene.aspect));

// Which random tables the view's noise has.
export const tablesOf = ({ rand, scene }) => ({ rand, drawsBefore: scene.noise.drawsBefore });

export function commandOf({ scene, formula, values, rand, time, lights, width, samples }) {
  return [
    "./raytracer",
    scene.book !== 2 && `--book ${scene.book}`,
    `--scene ${scene.number === "swatch" ? "scenes/swatch.yaml" : scene.number}`,
    rand !== "msvc" && `--rand ${rand}`,
    width !== scene.width && `--width ${width}`,
    samples !== scene.samples && `--spp ${samples}`,
    time !== 0 && `--time ${time}`,
    lights && "--light-sampling",
    ...Object.entries(values).map(([name, value]) => `--set ${name}=${value}`),
    formula !== null && `--texture '${formula.replaceAll("'", "'\\''")}'`,
    "-o out.png",
  ]
    .filter(Boolean)
    .join(" ");
}
