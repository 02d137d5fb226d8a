// What the page takes from the manual, by way of docs/tools/listings.py. The rest works without it.
import { retriable } from "./notices.js";
import { linkTo, sceneNumbered, setRecipes } from "./store.js";

export let manual = null;

export const loadManual = retriable(
  "manual",
  "The lesson’s text, listings and recipes are missing",
  async () => {
    const response = await fetch("listings.json").catch(() => null);
    if (!response?.ok) throw new Error("listings.json could not be loaded");
    manual = await response.json();
    setRecipes(manual.recipes);
  },
);

export const recipeNamed = (name) => manual?.recipes.find((recipe) => recipe.name === name);
export const recipeLink = ({ name, formula }, update) =>
  linkTo(sceneNumbered("swatch"), { recipe: name, formula, lights: true, ...update });
