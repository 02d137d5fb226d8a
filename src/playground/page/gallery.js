// Every scene, by book.
import { DEFAULTS } from "./address.js";
import { $, html, paint, watcher } from "./dom.js";
import { inspector, oneAtATime } from "./engine.js";
import { stepOf } from "./steps.js";
import { linkTo, onState, scenes, state } from "./store.js";
import { heightOf, viewOf } from "./view.js";

export const BOOKS = { 1: "In One Weekend", 2: "The Next Week", 3: "The Rest of Your Life" };

export const titleOf = (scene) =>
  stepOf(scene)?.title ?? scene.name[0].toUpperCase() + scene.name.slice(1).replaceAll("-", " ");

export const summaryOf = (scene) => scene.summary.replace("--time", "time");

// The stored picture of a scene that only a lamp lights is mostly grain, so it is drawn afresh.
let grainy = [];

const redrawGrainy = oneAtATime(async () => {
  while (state.page === "gallery" && grainy.length > 0) {
    const { scene, picture } = grainy.shift();
    const view = { ...viewOf({ ...DEFAULTS, scene, lights: true }), width: 96, samples: 12 };
    const pixels = await inspector
      .ask("thumbnail", { view, height: heightOf(view) })
      .catch(() => null);
    if (pixels) picture.replaceWith(paint(html("canvas"), pixels));
  }
});

function card(scene) {
  const picture = html("img", {
    src: `book-${scene.book}/scene-${scene.number}.png`,
    alt: "",
    loading: "lazy",
  });
  if (scene.hasLamp && scene.book > 1 && scene.canBeChecked) grainy.push({ scene, picture });
  const words = html(
    "span",
    {},
    html("b", {}, titleOf(scene)),
    html("small", {}, `${scene.number} · ${summaryOf(scene)}`),
  );
  return html("a", { href: linkTo(scene, { against: null }) }, picture, words);
}

function shelf(title, belongs) {
  const cards = scenes.filter((scene) => scene.number !== "swatch" && belongs(scene)).map(card);
  return html("section", {}, html("h3", {}, title), html("div", { class: "shelf" }, ...cards));
}

function fillShelves() {
  grainy = [];
  const books = Object.entries(BOOKS).map(([book, title]) =>
    shelf(
      `Book ${book}: ${title}`,
      (scene) => scene.book === Number(book) && scene.section !== "-",
    ),
  );
  const beyond = shelf("Beyond the books", (scene) => scene.section === "-");
  $("shelves").replaceChildren(...books, beyond);
}

export function connectGallery() {
  const hasChanged = watcher();
  onState(({ page, rand, quality }) => {
    if (page !== "gallery") return;
    if (hasChanged([rand, quality])) fillShelves();
    redrawGrainy();
  });
}
