// The one state that every part of the page shows, kept in step with the browser's history.
import { addressOf, DEFAULTS, readAddress } from "./address.js";
import { $ } from "./dom.js";
import { notify, withdraw } from "./notices.js";
import { stepOf } from "./steps.js";

const WRITE_EVERY_MS = 400; // browsers ignore a page that rewrites its address much more often

export let scenes = [];
export let state;

let recipes = null;
const listeners = [];
let timer = null;

export const onState = (listener) => listeners.push(listener);
export const sceneNumbered = (number, book = 2) =>
  scenes.find((scene) => scene.book === book && scene.number === number);

function announce() {
  for (const listener of listeners) listener(state);
}

function writeAddress() {
  if (timer === null) return;
  clearTimeout(timer);
  timer = null;
  history.replaceState(null, "", addressOf(state));
}

// An adjustment, which Back does not stop at.
export function change(update) {
  state = { ...state, ...update };
  timer ??= setTimeout(writeAddress, WRITE_EVERY_MS);
  announce();
}

// The address of a scene as its book has it. A comparison goes on, from the middle.
export function linkTo(scene, update = {}) {
  const against = (state.against && stepOf(scene)?.against[0]) ?? null;
  return addressOf({
    ...DEFAULTS,
    scene,
    rand: state.rand,
    quality: state.quality,
    against,
    ...update,
  });
}

// A move, which Back undoes.
export function go(address) {
  writeAddress();
  if (address !== location.hash) history.pushState(null, "", address);
  followAddress();
}

function followAddress() {
  clearTimeout(timer);
  timer = null;
  const read = readAddress(location.hash, scenes, recipes);
  state = read.state;
  if (read.refused.length)
    notify(
      "address",
      `The address has ${read.refused.join(", ")}, which cannot be used. The default stands in.`,
    );
  else withdraw("address");
  announce();
}

function followLink(event) {
  const link = event.target.closest("a[href^='#']");
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  go(link.hash);
  if (!link.closest("nav")) $("title").focus({ preventScroll: true }); // the link may have gone
  if (!link.closest(".rail")) scrollTo(0, 0);
}

// They may arrive after the address was first read, so it is read again.
export function setRecipes(loaded) {
  recipes = loaded;
  if (!state) return;
  writeAddress();
  followAddress();
}

export function startStore(listed) {
  scenes = listed;
  addEventListener("hashchange", followAddress);
  addEventListener("click", followLink);
  addEventListener("blur", writeAddress); // the reader may be about to copy it
  followAddress();
}
