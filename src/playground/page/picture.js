// The render: it shares the work among workers, shows their rows, and saves the finished picture.
import { $, html, paint, watcher } from "./dom.js";
import { Engine, inspector } from "./engine.js";
import { download } from "./files.js";
import { showFormulaTrouble } from "./formula_box.js";
import { notify, retriable, withdraw } from "./notices.js";
import { stepOf } from "./steps.js";
import { onState, state } from "./store.js";
import { heightOf, viewsOf } from "./view.js";

const engines = Array.from(
  { length: Math.min(navigator.hardwareConcurrency || 2, 8) },
  () => new Engine(),
);
const canvases = [$("picture"), $("before")];
const scratch = html("canvas");
const isOtherScene = watcher();
let current = null; // the render in hand
let isSaveWaiting = false; // it follows the settings, but not to another scene

function showStatus(phase, text, fraction = 0) {
  $("frame").dataset.phase = phase;
  $("status").textContent = text;
  $("progress").style.width = `${100 * fraction}%`;
}

function drawBands(job, { slot, height, bands }) {
  const canvas = canvases[slot];
  const context = canvas.getContext("2d");
  for (const { y, pixels } of bands) {
    if (pixels.width === canvas.width) {
      context.putImageData(pixels, 0, y);
      job.pixels[slot].data.set(pixels.data, 4 * y * pixels.width);
    } else {
      const [top, bottom] = [y, y + pixels.height].map((row) =>
        Math.round((row * canvas.height) / height),
      );
      context.drawImage(paint(scratch, pixels), 0, top, canvas.width, bottom - top);
    }
  }
}

// The picture has as many samples as its slowest part.
function countSamples(job, share, samples) {
  job.samples[share] = samples;
  const least = Math.min(...job.samples);
  if (least < 0) return;
  $("frame").dataset.firstPictureMs ??= Math.round(performance.now() - job.started);
  showFormulaTrouble(null);
  showStatus("rendering", `${least} of ${job.view.samples} samples`, least / job.view.samples);
}

function setSaveWaiting(isWaiting) {
  isSaveWaiting = isWaiting;
  $("save").textContent = isWaiting ? "Saves when done" : "Save PNG";
}

function callOffSave(reason) {
  if (isSaveWaiting) notify("waiting-save", `The picture was not saved: ${reason}.`);
  setSaveWaiting(false);
}

function showFailure(error) {
  current = null;
  callOffSave("it could not be finished");
  if (error.name === "SyntaxError") {
    showFormulaTrouble(error.message);
    showStatus("mistaken", "The formula has a mistake");
    return;
  }
  for (const canvas of canvases)
    canvas.getContext("2d").clearRect(0, 0, canvas.width, canvas.height);
  showStatus("failed", "Not drawn");
  notify("render", `The picture could not be drawn: ${error.message}.`, render);
}

async function render() {
  const views = viewsOf(state);
  const [view] = views;
  const size = { width: view.width, height: heightOf(view) };
  const job = {
    view,
    started: performance.now(),
    samples: engines.map(() => -1),
    pixels: views.map(() => new ImageData(size.width, size.height)),
  };
  if (view.scene !== current?.view.scene) callOffSave("you left its scene before it was finished");
  current = job;
  // Sizing a canvas clears it. From one step to the next, that would only flicker.
  if (isOtherScene([size, stepOf(view.scene) ? "a step" : view.scene]))
    for (const canvas of canvases) Object.assign(canvas, size);
  $("frame").style.setProperty("--aspect", size.width / size.height);
  delete $("frame").dataset.firstPictureMs;
  showStatus("rendering", `0 of ${view.samples} samples`);
  withdraw("render");
  withdraw("save");

  const marchesThroughNoise = view.scene.book === 2 && Number(view.scene.number) >= 11;
  const details = { views, shares: engines.length, coarseWidth: marchesThroughNoise ? 32 : 80 };
  const renderShare = (engine, share) =>
    engine.ask("render", { ...details, share }, (news) => {
      if (job !== current) return;
      if (news.bands) drawBands(job, news);
      else countSamples(job, share, news.samples);
    });
  try {
    const complaint = (await Promise.all(engines.map(renderShare))).find(Boolean);
    if (job !== current) return;
    job.isFinished = true;
    // A slow worker's coarse rows may have covered a quick one's finished rows.
    for (const [slot, pixels] of job.pixels.entries())
      canvases[slot].getContext("2d").putImageData(pixels, 0, 0);
    showStatus(
      "finished",
      `Finished: ${view.samples} sample${view.samples > 1 ? "s" : ""} a pixel`,
      1,
    );
    if (complaint) showFormulaTrouble(`The formula ${complaint}`);
    if (isSaveWaiting) save();
  } catch (error) {
    if (job === current) showFailure(error);
  }
}

const save = retriable("save", "The picture was not saved", async () => {
  if ($("frame").dataset.phase === "mistaken") throw new Error("mend the formula first");
  if (!current) throw new Error("there is none until it can be drawn");
  withdraw("waiting-save");
  setSaveWaiting(!current.isFinished);
  if (!current.isFinished) return;
  const { book, number } = current.view.scene;
  const name = `${book === 2 ? "" : `book-${book}-`}scene-${number}.png`;
  download(name, await inspector.ask("png", current.pixels[0]), "image/png");
});

export function connectPicture() {
  const hasChanged = watcher();
  $("save").onclick = save;
  onState(() => state.page === "scene" && hasChanged(viewsOf(state)) && render());
  for (const engine of engines) engine.start();
}
