// The formula, with its colours, its mistakes in place, and a slider for each named number.
import { changedValues } from "./address.js";
import { $, html, watcher } from "./dom.js";
import { TextHistory } from "./history.js";
import { fits, RANGES, textureOf } from "./steps.js";
import { change, onState, state } from "./store.js";
import { highlighted } from "./text.js";

// A comment, or else a statement such as "size = 4;". A half-typed number keeps its slider.
const NAMED_NUMBER = /\/\*[\s\S]*?\*\/|\/\/.*|#.*|(\b([A-Za-z_]\w*)\s*=\s*)(-?\d*\.?\d*)(?=\s*;)/g;

const textOf = ({ scene, values, formula }) => formula ?? textureOf(scene, values).text;

const histories = new Map();

// Each scene and recipe has its own.
function historyOf({ scene, recipe }) {
  const key = `${scene.book} ${scene.number} ${recipe}`;
  if (!histories.has(key)) histories.set(key, new TextHistory());
  return histories.get(key);
}

// As with --set, a name's first value is the one that counts.
function namedNumbers(text) {
  const numbers = new Map();
  for (const { 1: lead, 2: name, 3: digits, index } of text.matchAll(NAMED_NUMBER)) {
    if (!name || numbers.has(name)) continue;
    const start = index + lead.length;
    numbers.set(name, { value: Number(digits) || 0, start, end: start + digits.length });
  }
  return numbers;
}

// While only its numbers differ, it is still the scene's own texture, drawn by the listed C.
function adopt(text, gesture) {
  historyOf(state).record(text, gesture);
  const usable = [...namedNumbers(text)].filter(
    ([name, { value }]) => Object.hasOwn(RANGES, name) && fits(value, RANGES[name]),
  );
  const values = changedValues(
    state.scene,
    Object.fromEntries(usable.map(([name, { value }]) => [name, value])),
  );
  change(
    textureOf(state.scene, values).text === text ? { values, formula: null } : { formula: text },
  );
}

// The caret goes to the end of what has changed.
function retrace(event, by) {
  event.preventDefault();
  const [before, text] = [textOf(state), historyOf(state).move(by)];
  if (text === before) return;
  adopt(text);
  let kept = 0;
  while (kept < text.length && text.at(-1 - kept) === before.at(-1 - kept)) kept++;
  $("formula").setSelectionRange(text.length - kept, text.length - kept);
}

// The keys work wherever the focus is, as a slider or Reset changes the formula too.
function connectUndo() {
  addEventListener("keydown", (event) => {
    const by = { z: event.shiftKey ? 1 : -1, y: event.ctrlKey && 1 }[event.key?.toLowerCase()];
    const isCommand = (event.ctrlKey || event.metaKey) && !event.altKey;
    if (by && isCommand && $("formula").checkVisibility()) retrace(event, by);
  });
  $("formula").addEventListener("beforeinput", (event) => {
    const by = { historyUndo: -1, historyRedo: 1 }[event.inputType];
    if (by) retrace(event, by);
  });
}

function rangeFor(name, value) {
  if (Object.hasOwn(RANGES, name) && fits(value, RANGES[name])) return RANGES[name];
  const max = Math.abs(value) < 0.5 ? 0.5 : 10 ** Math.ceil(Math.log10(2 * Math.abs(value)));
  return { min: value < 0.5 ? -max : 0, max, step: max / 100 };
}

function sliderFor(name) {
  const slider = html("input", { type: "range", id: `number-${name}` });
  slider.oninput = () => {
    const text = textOf(state);
    const { start, end } = namedNumbers(text).get(name);
    adopt(text.slice(0, start) + slider.value + text.slice(end), slider);
  };
  return html(
    "div",
    { class: "slider" },
    html("label", { for: slider.id }, name),
    slider,
    html("span"),
  );
}

const hasOtherNames = watcher();

function showSliders(numbers) {
  const names = [...numbers.keys()];
  if (hasOtherNames(names)) $("sliders").replaceChildren(...names.map(sliderFor));
  for (const [name, { value }] of numbers) {
    const slider = $(`number-${name}`);
    // A slider that has just set this value keeps its range, which would otherwise run away.
    if (!slider.max || Number(slider.value) !== value)
      Object.assign(slider, rangeFor(name, value), { value });
    slider.nextSibling.textContent = value;
  }
}

// The box's own letters are invisible, and lie over this coloured copy.
function colour(text, place) {
  if (place === undefined) return $("coloured").replaceChildren(...highlighted(`${text}\n`));
  const [wrong] = text.slice(place).match(/^(\w+|\S|)/);
  const mark = html("mark", { class: wrong ? "" : "gap" }, wrong);
  return $("coloured").replaceChildren(
    ...highlighted(text.slice(0, place)),
    mark,
    ...highlighted(`${text.slice(place + wrong.length)}\n`),
  );
}

// The C counts columns in bytes.
function placeNamedIn(message, text) {
  const [, line = 1, column] = message.match(/^(?:line (\d+), )?column (\d+):/) ?? [];
  if (!column) return undefined;
  const lines = text.split("\n");
  const lead = new TextDecoder().decode(
    new TextEncoder().encode(lines[line - 1]).slice(0, column - 1),
  );
  return [...lines.slice(0, line - 1), lead].join("\n").length;
}

// Null takes the last message away.
export function showFormulaTrouble(message) {
  if (!message && !$("trouble").textContent) return;
  const text = $("formula").value;
  const place = message ? placeNamedIn(message, text) : undefined;
  $("trouble").textContent = message
    ? `${message[0].toUpperCase()}${message.slice(1).replace(" or --set", "")}${message.endsWith("?") ? "" : "."}`
    : "";
  $("formula").setAttribute("aria-invalid", place !== undefined);
  colour(text, place);
}

export function connectFormulaBox() {
  const isOtherText = watcher();
  // Typing is undone a word at a time.
  $("formula").oninput = ({ inputType, data }) =>
    adopt($("formula").value, data === " " ? null : inputType);
  connectUndo();
  onState(({ scene }) => {
    $("formula-card").hidden = !scene.noise;
    if (!scene.noise) return;
    const text = textOf(state);
    historyOf(state).record(text);
    if (!isOtherText(text)) return;
    if ($("formula").value !== text) $("formula").value = text;
    colour(text);
    showSliders(namedNumbers(text));
  });
}
