// The manual's paragraphs, and coloured code.
import { html } from "./dom.js";

const MARKS = { "`": "code", "**": "strong", "*": "em" };

function inline(text) {
  const parts = text.split(/(`|\*\*|\*)(.+?)\1/); // plain, mark, marked, plain...
  return parts.flatMap((part, index) => {
    if (index % 3 === 0) return [part];
    const tag = MARKS[parts[index - 1]];
    return index % 3 === 2 ? [html(tag, {}, ...(tag === "code" ? [part] : inline(part)))] : [];
  });
}

export const prose = (paragraphs) => paragraphs.map((text) => html("p", {}, ...inline(text)));

const TOKENS = {
  comment: /\/\*[\s\S]*?\*\/|\/\/.*|#.*/,
  keyword: /\b(?:static|inline|const|void|int|float|for|return|real|integer|vec3|point3|uint8_t)\b/,
  call: /\b[A-Za-z_]\w*(?=\()/,
  number: /\b\d+\.?\d*f?/,
};
const KINDS = Object.keys(TOKENS);
const ANY_TOKEN = new RegExp(KINDS.map((kind) => `(${TOKENS[kind].source})`).join("|"), "g");

// For C, formulas and scene files alike.
export function highlighted(code) {
  const parts = [];
  let end = 0;
  for (const found of code.matchAll(ANY_TOKEN)) {
    const kind = KINDS[found.slice(1).findIndex(Boolean)];
    parts.push(code.slice(end, found.index), html("span", { class: kind }, found[0]));
    end = found.index + found[0].length;
  }
  return [...parts, code.slice(end)];
}
