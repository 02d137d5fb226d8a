// The tabs, the row of steps and the row of recipes. Each is a plain link, so it can be opened or copied.
import { addressOf } from "./address.js";
import { $, html } from "./dom.js";
import { manual, recipeLink } from "./manual.js";
import { STEPS, stepOf } from "./steps.js";
import { go, linkTo, onState, sceneNumbered, state } from "./store.js";

const stepLink = (step) => linkTo(sceneNumbered(step.number));
const stepBeside = (by) => STEPS[STEPS.indexOf(stepOf(state.scene)) + by];
let lastStep = STEPS[0];
const leftAt = {}; // the last state of each tab

function point(link, href, isCurrent) {
  link.href = href;
  link.setAttribute("aria-current", isCurrent && "page");
}

const thumbnail = (src, title, kind = "") =>
  html(
    "a",
    { class: kind },
    html("img", { src, alt: "", loading: "lazy" }),
    html("span", {}, title),
  );

function tabOf({ page, scene }) {
  if (page !== "scene") return page;
  if (stepOf(scene)) return "lesson";
  return scene.number === "swatch" ? "cookbook" : "gallery";
}

// A tab opens as it was left, edits and all. The generator and the size go with the reader.
const linkBackTo = (tab) =>
  leftAt[tab] && addressOf({ ...leftAt[tab], rand: state.rand, quality: state.quality });

function showTabs(tab) {
  const firstRecipe = manual ? recipeLink(manual.recipes[0]) : linkTo(sceneNumbered("swatch"));
  const links = {
    lesson: linkBackTo("lesson") ?? stepLink(lastStep),
    cookbook: linkBackTo("cookbook") ?? firstRecipe,
    gallery: addressOf({ ...state, page: "gallery" }),
    check: addressOf({ ...state, page: "check" }),
    quiz: addressOf({ ...state, page: "quiz" }),
  };
  for (const [name, href] of Object.entries(links)) point($(`tab-${name}`), href, name === tab);
  for (const page of ["scene", "gallery", "check", "quiz"])
    $(`${page}-page`).hidden = page !== state.page;
  document.body.dataset.tab = tab;
}

// The buttons are only marked as disabled, because a truly disabled one would lose the focus.
function showSteps() {
  for (const [index, step] of STEPS.entries())
    point($("steps").children[index], stepLink(step), step === lastStep);
  for (const [id, by, end] of [
    ["previous", -1, "This is the first step"],
    ["next", 1, "This is the last step"],
  ]) {
    $(id).setAttribute("aria-disabled", !stepBeside(by));
    $(id).title = stepBeside(by)?.title ?? end;
  }
  const next = !stepBeside(1)?.isAside && stepBeside(1);
  $("onward").href = next ? stepLink(next) : $("tab-cookbook").href;
  $("onward").textContent = `Next: ${next ? next.title : "textures of your own"} →`;
}

function showRecipes() {
  if (!$("recipes").children.length)
    $("recipes").append(
      ...manual.recipes.map(({ name, title }) => thumbnail(`cookbook/${name}.png`, title)),
    );
  for (const [index, recipe] of manual.recipes.entries())
    point($("recipes").children[index], recipeLink(recipe), recipe.name === state.recipe);
}

export function connectNavigation() {
  $("steps").append(
    ...STEPS.map(({ number, title, isAside }) =>
      thumbnail(`book-2/scene-${number}.png`, title, isAside ? "aside" : ""),
    ),
  );
  for (const [id, by] of [
    ["previous", -1],
    ["next", 1],
  ])
    $(id).onclick = () => stepBeside(by) && go(stepLink(stepBeside(by)));
  onState(() => {
    const tab = tabOf(state);
    lastStep = stepOf(state.scene) ?? lastStep;
    leftAt[tabOf({ ...state, page: "scene" })] = { ...state, page: "scene" };
    showTabs(tab);
    $("welcome").hidden = tab !== "lesson" || lastStep !== STEPS[0];
    $("steps").hidden = $("turn").hidden = $("onward").hidden = tab !== "lesson";
    $("recipes").hidden = tab !== "cookbook";
    $("to-cookbook").href = $("tab-cookbook").href;
    if (tab === "lesson") showSteps();
    if (tab === "cookbook" && manual) showRecipes();
  });
}
