// The settings of a render, each with the reason if it has no use, and the ways to take it away.
import { addressOf, GENERATORS } from "./address.js";
import { $ } from "./dom.js";
import { recipeLink, recipeNamed } from "./manual.js";
import { notify } from "./notices.js";
import { change, go, linkTo, onState, state } from "./store.js";
import { commandOf, reasonsAgainst, viewOf } from "./view.js";

const USES = {
  rand: "Each system’s rand() makes other random tables.",
  time: "The moment that is drawn, in seconds.",
  lights: "Also aim rays at the lamps, for much less grain.",
};

export function copies(button, text) {
  const label = button.textContent;
  button.onclick = async () => {
    try {
      await navigator.clipboard.writeText(text());
      button.textContent = "Copied";
      setTimeout(() => button.replaceChildren(label), 1500);
    } catch {
      notify("copy", `The browser would not copy it. Here it is: ${text()}`);
    }
  };
}

function reset() {
  const recipe = recipeNamed(state.recipe);
  const usual = { rand: "msvc", against: null };
  go(recipe ? recipeLink(recipe, usual) : linkTo(state.scene, usual));
}

export function connectSettings() {
  $("rand").append(...Object.entries(GENERATORS).map(([name, title]) => new Option(title, name)));
  $("rand").onchange = () => change({ rand: $("rand").value });
  $("quality").onchange = () => change({ quality: $("quality").value });
  $("time").oninput = () => change({ time: Number($("time").value) });
  $("lights").onchange = () => change({ lights: $("lights").checked });
  $("reset").onclick = reset;
  copies($("copy-link"), () => new URL(addressOf(state), location.href).href);
  copies($("copy-command"), () => $("command").textContent);

  onState(() => {
    const view = viewOf(state);
    for (const [name, reason] of Object.entries(reasonsAgainst(state))) {
      $(name).disabled = Boolean(reason);
      $(`${name}-note`).textContent = reason || USES[name];
    }
    $("rand").value = view.rand;
    $("quality").value = state.quality;
    $("time").value = view.time;
    $("time-value").textContent = `${view.time} s`;
    $("lights").checked = view.lights;
    $("command").textContent = commandOf(view);
  });
}
