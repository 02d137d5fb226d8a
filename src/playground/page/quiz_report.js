// What `quiz` says, beside a slice of the reader's own noise.
import { $, html, paint, svg } from "./dom.js";

const HEADLINES = {
  right: "What you answered is right",
  wrong: "Something is wrong",
  "not-judged": "It cannot be judged yet",
};

// Where the report breaks a sentence to fit a terminal. A phone runs on past these.
const FOLD = /(\n {12}|\n {2}(?! |.{8} {2}))/;

const withFolds = (text) =>
  text.split(FOLD).map((part, n) => (n % 2 ? html("span", { class: "fold" }, part) : part));

export function showQuizOutcome(name, kind, headline, text) {
  $("quiz-outcome").hidden = false;
  $("quiz-outcome").dataset.kind = kind;
  $("quiz-source").textContent = name;
  $("quiz-headline").textContent = headline;
  $("quiz-report").replaceChildren(...withFolds(text));
  $("their-noise").hidden = true;
  $("quiz-outcome").scrollIntoView({ block: "nearest" });
}

// At a seam there are two cells, and either may be the wrong one.
function wordsOnFault(cells, marked) {
  const names = [...new Set(cells.map((cell) => `(${cell.join(", ")})`))];
  if (names.length === 0) return "No single cell shows the fault.";
  const fault =
    names.length === 1
      ? `The first bad cell is ${names[0]}`
      : `The first cells that disagree are ${names.join(" and ")}`;
  if (marked.length === cells.length) return `${fault}, as marked.`;
  return `${fault}, ${marked.length ? "one of them " : ""}outside this slice.`;
}

function showSlice({ pixels, reach, z, isWrong, badPoints }) {
  const cells = badPoints.map((point) => point.map(Math.floor));
  const marked = cells.filter(
    (cell) => cell[2] === Math.floor(z) && cell.every((part) => part >= -reach && part < reach),
  );
  $("their-cells").setAttribute("viewBox", [-reach, -reach, 2 * reach, 2 * reach].join(" "));
  $("their-cells").replaceChildren(
    ...marked.map(([x, y]) => svg("rect", { x, y: -y - 1, width: 1, height: 1 })),
  );
  paint($("their-slice"), pixels);
  $("their-words").textContent =
    `Your noise at z = ${z}, from −${reach} to ${reach}: x runs across, and y up. ` +
    (isWrong ? wordsOnFault(cells, marked) : "");
  $("their-noise").hidden = false;
}

export function showQuizReport(name, { report, findings, slice }) {
  showQuizOutcome(name, findings.verdict, HEADLINES[findings.verdict], report);
  if (slice) showSlice(slice);
  $("quiz-outcome").scrollIntoView({ block: "nearest" });
}
