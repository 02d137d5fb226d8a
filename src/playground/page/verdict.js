// What `check` says, laid out for the page.
import { GENERATORS } from "./address.js";
import { $, html } from "./dom.js";
import { pickFunctions } from "./quiz.js";
import { go } from "./store.js";

const HEADLINES = {
  right: "Your picture is right",
  wrong: "We know this mistake",
  "other-step": "Right, but another step",
  unexplained: "Something is off",
  "unknown-generator": "It can only be judged in part",
  "not-recognised": "We do not recognise it",
};

// It speaks of the command's options, and the page has its own ways.
const REWORDINGS = [
  ["--diff FILE shows where", "The third picture shows where"],
  ["add --book and --scene", "choose it under “The scene that you meant”"],
  ["Name yours with --earth FILE", "Only the command line can use yours"],
  [
    /--rand ((\w+):\w+)/,
    (_, full, name) => `the random numbers of ${GENERATORS[full] ?? GENERATORS[name]}`,
  ],
];

function show(name, kind, headline, parts) {
  $("outcome").hidden = false;
  $("outcome").dataset.kind = kind;
  $("file-name").textContent = name;
  $("headline").textContent = headline;
  $("verdict").replaceChildren(...parts);
  $("check-again").hidden = kind !== "failed";
}

export const showOutcome = (name, kind, headline, text) =>
  show(name, kind, headline, [html("p", {}, text)]);

function quizButton(names) {
  const button = html("button", {}, `Take the quiz on ${names.replaceAll(",", ", ")}`);
  button.onclick = () => {
    pickFunctions(names);
    go($("tab-quiz").hash);
    $("tab-quiz").focus();
  };
  return button;
}

// A line of the message, with those that are indented under it.
function partOf(block) {
  const [first, ...rest] = block.split("\n  ");
  if (first.startsWith("Mistake: "))
    return html(
      "div",
      { class: "cure" },
      html("h4", {}, first.slice("Mistake: ".length)),
      html("p", {}, html("b", {}, "The cure. "), rest[0]),
      html("small", {}, rest[1]),
    );
  if (rest.length === 0) return html("p", {}, first);
  const [, names] = rest[0].split("raytracer quiz --only ");
  if (names) return html("div", {}, html("p", {}, first), html("p", {}, quizButton(names)));
  return html(
    "details",
    {},
    html("summary", {}, first),
    html("ul", {}, ...rest.map((line) => html("li", {}, line))),
  );
}

export function showVerdict(name, { diagnosis, oddities }) {
  const message = REWORDINGS.reduce(
    (text, [from, to]) => text.replace(from, to),
    diagnosis.message,
  );
  const blocks = [
    ...message.trim().split(/\n(?! )/),
    ...(oddities ? [`Note on the file: ${oddities}.`] : []),
  ];
  show(name, diagnosis.verdict, HEADLINES[diagnosis.verdict], blocks.map(partOf));
}
