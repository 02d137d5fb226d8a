// Another step on the left of the picture, behind a divider that can be dragged.
import { $, clamp, html, onArrowKeys, onDrag, placeIn, watcher } from "./dom.js";
import { stepNumbered, stepOf } from "./steps.js";
import { change, onState, state } from "./store.js";

const NARROWEST_LABELLED = 15; // percent of the picture

const moveTo = (percent) => change({ wipe: clamp(Math.round(percent), 0, 100) });

function label(id, width, title, remark) {
  $(id).replaceChildren(title, html("small", {}, remark));
  $(id).hidden = width < NARROWEST_LABELLED;
}

// The reader's changes reach only the right side, and the labels say so.
function showLabels({ scene, against, wipe, values, formula }) {
  const [left, right] = [stepNumbered(against).title, stepOf(scene).title];
  const numbers = Object.keys(values).length > 0 ? "with your numbers" : "";
  const changes = formula === null ? numbers : "with your formula";
  label("left-label", wipe, left, changes && "as in the book");
  label("right-label", 100 - wipe, right, changes);
  $("divider").setAttribute("aria-valuetext", `${wipe}% ${left}, ${100 - wipe}% ${right}`);
}

function jump(event) {
  const place = { Home: 0, End: 100, PageDown: state.wipe - 10, PageUp: state.wipe + 10 }[
    event.key
  ];
  if (place === undefined) return;
  event.preventDefault();
  moveTo(place);
}

export function connectWipe() {
  const isOtherStep = watcher();
  onDrag($("divider"), (event) => moveTo(100 * placeIn($("frame"), event)[0]));
  onArrowKeys($("divider"), (across, down) => moveTo(state.wipe + 2 * (across - down)));
  $("divider").onkeydown = jump;
  $("against").onchange = () => change({ against: $("against").value || null, wipe: 50 });

  onState(({ scene, against, wipe }) => {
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
    showLabels(state);
  });
}
