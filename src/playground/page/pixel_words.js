// How a pixel's paths become its colour, in words. `account` is what the worker's pixel job gives.
import { decimal } from "./dom.js";

export const listed = (numbers) =>
  numbers.map((number) => (Number.isFinite(number) ? decimal(number) : "not a number")).join(", ");

function isFormulaUnlit(text) {
  const [, parts] = text.match(/^ {4}the result = (.+)$/m) ?? [];
  return parts?.split(" ").some((part) => !(Number(part) >= 0 && Number(part) < Infinity));
}

function aboutMisses({ paths, misses }) {
  if (misses === 0) return "";
  if (misses < paths.length) return `${misses} of them hit nothing, and show the background.`;
  return `${misses > 1 ? "They all hit" : "It hits"} nothing, so this is the background’s colour.`;
}

// Only paths that have bounced can be unlucky.
function aboutDarkPaths({ paths, misses, text }) {
  const dark = paths.filter(({ light }) => Math.max(...light) === 0).length;
  if (dark === 0 || dark === misses) return "";
  const found = `${dark === paths.length ? "All" : dark} of them found no light to bring back`;
  if (isFormulaUnlit(text))
    return `${found}: the formula’s result here is negative or not a number, which is drawn black.`;
  if (dark === paths.length) return `${found}, so the pixel is black.`;
  return `${found}, and so are black: that luck is the grain in the picture.`;
}

function aboutMean({ light, bytes, hasGamma }) {
  const clamp =
    Math.max(...light) >= 1
      ? " A screen goes no brighter than 1, so it is clamped just below that."
      : "";
  const gamma = hasGamma ? "The square root of that (the gamma), times" : "That, times";
  return `The mean is ${listed(light)} of red, green and blue.${clamp} ${gamma} 256, gives the ${bytes.join(", ")} of the finished picture.`;
}

export function wordsFor(account) {
  const { length } = account.paths;
  return [
    length > 1
      ? `The pixel is the mean of ${length} random paths of light, each a square below.`
      : "The pixel is the mean of just one path of light.",
    aboutMisses(account),
    aboutDarkPaths(account),
    aboutMean(account.mean),
  ].join(" ");
}
