// Every scene, by book.
import { $, html, watcher } from "./dom.js";
import { stepOf } from "./steps.js";
import { linkTo, onState, scenes } from "./store.js";

export const BOOKS = { 1: "In One Weekend", 2: "The Next Week", 3: "The Rest of Your Life" };

export const titleOf = (scene) =>
  stepOf(scene)?.title ?? scene.name[0].toUpperCase() + scene.name.slice(1).replaceAll("-", " ");

function card(scene) {
  const picture = html("img", {
    src: `book-${scene.book}/scene-${scene.number}.png`,
    alt: "",
    loading: "lazy",
  });
  const words = html(
    "span",
    {},
    html("b", {}, titleOf(scene)),
    html("small", {}, `${scene.number} · ${scene.summary}`),
  );
  return html("a", { href: linkTo(scene, { against: null }) }, picture, words);
}

function shelf(title, belongs) {
  const cards = scenes.filter((scene) => scene.number !== "swatch" && belongs(scene)).map(card);
  return html("section", {}, html("h3", {}, title), html("div", { class: "shelf" }, ...cards));
}

export function connectGallery() {
  const hasChanged = watcher();
  onState(({ page, rand, quality }) => {
    if (page !== "gallery" || !hasChanged([rand, quality])) return;
    const books = Object.entries(BOOKS).map(([book, title]) =>
      shelf(`Book ${book}: ${title}`, (s) => s.book === Number(book) && s.section !== "-"),
    );
    $("shelves").replaceChildren(
      ...books,
      shelf("Beyond the books", (scene) => scene.section === "-"),
    );
  });
}
