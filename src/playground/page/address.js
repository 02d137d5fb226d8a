// The state of the page, to and from the part of its address after the #.
import { fits, RANGES, stepOf, textureOf } from "./steps.js";

export const GENERATORS = {
  msvc: "Visual Studio (the book)",
  glibc: "Linux, gcc",
  "glibc:ltr": "Linux, clang",
  macos: "macOS",
  mt19937: "std::mt19937",
};

export const DEFAULTS = {
  page: "scene", // or "gallery", "check" or "quiz"
  values: {}, // those of the noise texture's numbers that the reader has changed
  formula: null, // unless it is null, it replaces the noise texture
  recipe: null, // the cookbook's, that the formula started from
  rand: "msvc",
  time: 0,
  lights: false,
  quality: "normal",
  against: null, // the step on the left of the wipe
  wipe: 50,
};

const oneOf =
  (...choices) =>
  (text) =>
    choices.includes(text) ? text : undefined;
const numberIn = (range) => (text) =>
  text.trim() && fits(Number(text), range) ? Number(text) : undefined;

// Each gives undefined for what it cannot use.
function readers(scenes, recipes, book) {
  return {
    page: oneOf("scene", "gallery", "check", "quiz"),
    book: oneOf("1", "2", "3"),
    scene(text) {
      const label = book === 2 && text === "4" ? "4.9" : text;
      return scenes.find(
        (scene) => scene.book === book && [scene.number, scene.name].includes(label),
      );
    },
    formula: (text) => (text.includes("\0") ? undefined : text.replace(/\r\n?/g, "\n")),
    recipe: recipes ? oneOf(...recipes.map(({ name }) => name)) : (text) => text,
    rand: oneOf(...Object.keys(GENERATORS)),
    time: numberIn({ min: 0, max: 10, step: 0.125 }),
    lights: (text) => ({ 0: false, 1: true })[oneOf("0", "1")(text)],
    quality: oneOf("draft", "normal", "large"),
    against: (text) => text,
    wipe: numberIn({ min: 0, max: 100, step: 1 }),
    ...Object.fromEntries(Object.entries(RANGES).map(([name, range]) => [name, numberIn(range)])),
  };
}

// Of `numbers`, those that the scene has, and has otherwise.
export function changedValues(scene, numbers) {
  const own = scene.noise ? Object.entries(textureOf(scene).numbers) : [];
  const changed = own.filter(([name, value]) => (numbers[name] ?? value) !== value);
  return Object.fromEntries(changed.map(([name]) => [name, numbers[name]]));
}

// What cannot be used is listed in `refused`, and left at its default. `recipes` is null until they
// are loaded.
export function readAddress(hash, scenes, recipes) {
  const fields = new URLSearchParams(hash.slice(1));
  const book = Number(oneOf("1", "3")(fields.get("book")) ?? 2);
  const read = readers(scenes, recipes, book);
  const found = {};
  const refused = [];
  for (const [key, text] of fields) {
    const value = Object.hasOwn(read, key) ? read[key](text) : undefined;
    if (value === undefined) refused.push(`${key}=${text.slice(0, 40)}`);
    else found[key] = value;
  }
  // The first visit starts the lesson. Settings without a scene are about the marble.
  const hasSettings = ["formula", "rand", "wipe", ...Object.keys(RANGES)].some(
    (key) => key in found,
  );
  const scene =
    found.scene ??
    (fields.has("recipe") ? read.scene("swatch") : undefined) ??
    read.scene(hasSettings ? "4.9" : "4.0") ??
    scenes.findLast((s) => s.book === book);
  const state = Object.fromEntries(
    Object.entries(DEFAULTS).map(([key, usual]) => [key, found[key] ?? usual]),
  );

  const partners = stepOf(scene)?.against ?? [];
  if (state.against !== null && !partners.includes(state.against))
    refused.push(`against=${state.against.slice(0, 40)}`);
  if (!partners.includes(state.against))
    state.against = (found.wipe > 0 && partners.at(-1)) || null;
  if (state.recipe !== null && scene.number !== "swatch") {
    refused.push("a recipe for a scene other than the swatch");
    state.recipe = null;
  }
  state.formula ??= recipes?.find(({ name }) => name === state.recipe)?.formula ?? null;
  const numbers = scene.noise ? textureOf(scene).numbers : {};
  for (const name of Object.keys(RANGES))
    if (name in found && !(name in numbers)) refused.push(`${name} for a scene without it`);
  if (state.formula !== null && !scene.noise)
    refused.push("a formula for a scene without the chapter’s noise");
  if (!scene.noise) state.formula = null;
  return { state: { ...state, scene, values: changedValues(scene, found) }, refused };
}

export function addressOf({ scene, values, against, wipe, ...rest }) {
  const fields = { ...(scene.book !== 2 && { book: scene.book }), scene: scene.number, ...values };
  for (const [key, value] of Object.entries(rest))
    if (value !== DEFAULTS[key]) fields[key] = value === true ? 1 : value;
  return `#${new URLSearchParams({ ...fields, ...(against && { against, wipe }) })}`;
}
