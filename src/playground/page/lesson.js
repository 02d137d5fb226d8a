// The words and the code that go with the picture: of a step, a recipe or any other scene.
import { $, html, watcher } from "./dom.js";
import { inspector } from "./engine.js";
import { manual, recipeNamed } from "./manual.js";
import { retriable } from "./notices.js";
import { BOOKS, summaryOf, titleOf } from "./gallery.js";
import { EXPERIMENTS, stepOf } from "./steps.js";
import { onState, state } from "./store.js";
import { highlighted, prose } from "./text.js";
import { viewOf } from "./view.js";

const MOST_LINES = 60; // of a scene file

// A line that wraps hangs from its own indentation.
function showListing(title, legend, lines, newLines = []) {
  $("listing-card").hidden = lines.length === 0;
  $("listing-title").textContent = title;
  $("listing-legend").textContent = legend;
  $("listing").replaceChildren(
    ...lines.map((line, index) => {
      const style = `--indent: ${line.search(/\S|$/)}ch`;
      return html(
        newLines.includes(index) ? "ins" : "span",
        { class: "line", style },
        ...highlighted(`${line}\n`),
      );
    }),
  );
}

function showWords({ kicker, title, idea = [], changed = [], experiment = [] }) {
  $("kicker").textContent = kicker;
  $("title").textContent = title;
  $("idea").replaceChildren(...prose(idea));
  for (const [id, paragraphs] of Object.entries({ changed, experiment })) {
    $(id).replaceChildren(...prose(paragraphs));
    $(`${id}-box`).hidden = paragraphs.length === 0;
  }
}

const showSceneFile = retriable("listing", "The scene’s file is missing", async () => {
  const { scene } = state;
  const lines = (await inspector.ask("sceneFile", viewOf(state))).trimEnd().split("\n");
  if (scene !== state.scene) return;
  const rest = lines.length > MOST_LINES ? [`# and ${lines.length - MOST_LINES} more lines`] : [];
  showListing(
    "The scene, as a file",
    "The program renders files like this, and you can edit them.",
    [...lines.slice(0, MOST_LINES), ...rest],
  );
});

function show({ scene, recipe: name }) {
  const step = stepOf(scene);
  const section =
    scene.section === "-" ? "Beyond the books" : `${BOOKS[scene.book]} · section ${scene.section}`;
  showListing("", "", []);
  if (step) {
    const lesson = manual?.steps[step.number];
    const edition = step.isAside ? " of the 2023 draft" : "";
    const kicker = `${section}${edition} · scene ${scene.number}`;
    showWords({
      kicker,
      title: step.title,
      idea: [`${summaryOf(scene)}.`],
      experiment: [EXPERIMENTS[step.number]],
      ...lesson,
    });
    if (lesson)
      showListing(
        "The C that draws it",
        "Marked lines are new in this step. Read “real” as “double”.",
        lesson.code,
        lesson.newLines,
      );
  } else if (scene.number === "swatch") {
    showWords({
      kicker: "A cookbook of textures",
      title: "Your own texture",
      idea: ["Type a formula, or start from a recipe."],
      ...recipeNamed(name),
    });
  } else {
    showWords({
      kicker: `${section} · scene ${scene.number}`,
      title: titleOf(scene),
      idea: [`${summaryOf(scene)}.`],
    });
    showSceneFile();
  }
}

export function connectLesson() {
  const hasChanged = watcher();
  onState(({ page, scene, recipe, rand }) => {
    if (hasChanged([scene, recipe, rand, Boolean(manual)])) show(state);
    document.title = `${$(page === "scene" ? "title" : `tab-${page}`).textContent} · Perlin noise, step by step`;
  });
}
