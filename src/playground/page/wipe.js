// Another step on the left of the picture, behind a divider that can be dragged.
import { $, clamp, onArrowKeys, onDrag, placeIn, watcher } from "./dom.js";
import { stepNumbered, stepOf } from "./steps.js";
import { change, onState, state } from "./store.js";

const moveTo = (percent) => change({ wipe: clamp(Math.round(percent), 0, 100) });

export function connectWipe() {
  const isOtherStep = watcher();
  onDrag($("divider"), (event) => moveTo(100 * placeIn($("frame"), event)[0]));
  onArrowKeys($("divider"), (across, down) => moveTo(state.wipe + 2 * (across - down)));
  $("against").onchange = () => change({ against: $("against").value || null, wipe: 50 });

  onState(({ scene, against, wipe, formula }) => {
    const step = stepOf(scene);
    if (isOtherStep(scene)) {
      const choices = (step?.against ?? []).map(
        (number) => new Option(`Beside ${stepNumbered(number).title.toLowerCase()}`, number),
      );
      $("against").replaceChildren(new Option("", ""), ...choices);
      $("against").hidden = choices.length === 0;
    }
    $("against").value = against ?? "";
    $("against")[0].text = against ? "Alone" : "Compare…";
    $("wipe").hidden = !against;
    if (!against) return;
    $("wipe").style.setProperty("--wipe", `${wipe}%`);
    $("divider").setAttribute("aria-valuenow", wipe);
    $("left-label").textContent = stepNumbered(against).title;
    $("right-label").textContent = formula === null ? step.title : "Your formula";
  });
}
