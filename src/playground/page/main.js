// Starts the page. Each part follows the state in store.js, and changes it only through there.
import { connectCheck } from "./check.js";
import { $ } from "./dom.js";
import { inspector } from "./engine.js";
import { connectFormulaBox } from "./formula_box.js";
import { connectGallery } from "./gallery.js";
import { connectLattice } from "./lattice.js";
import { connectLesson } from "./lesson.js";
import { loadManual } from "./manual.js";
import { connectNavigation } from "./navigation.js";
import { retriable } from "./notices.js";
import { connectPicture } from "./picture.js";
import { connectPixel } from "./pixel.js";
import { connectQuiz } from "./quiz.js";
import { connectSettings } from "./settings.js";
import { startStore } from "./store.js";
import { connectWipe } from "./wipe.js";

connectPicture(); // first, so that the workers start before the rest is laid out
connectNavigation();
connectLesson();
connectWipe();
connectFormulaBox();
connectSettings();
connectLattice();
connectPixel();
connectGallery();
connectCheck();
connectQuiz();

loadManual();
retriable("start", "The ray tracer could not start", async () => {
  try {
    startStore(await inspector.ask("listScenes"));
  } finally {
    $("loading").hidden = true;
  }
})();
