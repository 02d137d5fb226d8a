// "Check my render": takes a file, has `check` judge it, and shows the three pictures.
import { addressOf } from "./address.js";
import { $, html, paint } from "./dom.js";
import { Engine } from "./engine.js";
import { bytesOf, onChosenFile, onDroppedFile } from "./files.js";
import { BOOKS, titleOf } from "./gallery.js";
import { go, onState, sceneNumbered, scenes, state } from "./store.js";
import { showOutcome, showVerdict } from "./verdict.js";

const MOST_MEGABYTES = 200;
const PANELS = ["theirs", "right", "difference"];

const checker = new Engine();
let current = null; // the check in hand, with the file's name and a way to read it

const bringIntoView = () => $("outcome").scrollIntoView({ block: "nearest" });

function showPanels(pictures) {
  for (const [n, id] of PANELS.entries()) {
    $(id).parentElement.hidden = !pictures[n];
    if (pictures[n]) paint($(id), pictures[n]);
  }
}

function thirdsOf({ data, width, height }) {
  const length = (4 * width) / 3; // of one panel's row
  return PANELS.map((_, n) => {
    const third = new ImageData(width / 3, height);
    for (let y = 0; y < height; y++)
      third.data.set(data.subarray((3 * y + n) * length, (3 * y + n + 1) * length), y * length);
    return third;
  });
}

// Other random tables make another pattern, which differs everywhere and is no fault.
const hasOtherPattern = ({ verdict, rand, book, scene }) =>
  verdict === "unknown-generator" ||
  (verdict === "right" && !rand && sceneNumbered(scene, book).noise);

async function check({ name, read, isFile }) {
  const job = { name, read, isFile, needsFile: isFile };
  if (current && !current.isOver) checker.stop(new Error("another file was chosen"));
  current = job;
  showPanels([]);
  showOutcome(
    name,
    "waiting",
    "Checking…",
    "It is being held against renders of the books’ scenes. That takes some seconds.",
  );
  bringIntoView();
  try {
    const bytes = await read();
    if (job !== current) return;
    showPanels([await checker.ask("readPicture", bytes)]);
    job.needsFile = false;
    const verdict = await checker.ask("judgePicture", scenes[$("meant").value]);
    showVerdict(name, verdict);
    bringIntoView();
    if (verdict.diagnosis.scene) {
      const panels = thirdsOf(await checker.ask("drawPanels"));
      showPanels(hasOtherPattern(verdict.diagnosis) ? panels.slice(0, 2) : panels);
    }
  } catch (error) {
    if (job !== current) return;
    showOutcome(name, "failed", "It cannot be checked", `The reason: ${error.message}.`);
    $("check-again").textContent = job.needsFile ? "Choose the file again" : "Try again";
  }
  job.isOver = true;
}

function checkFile(file) {
  if (state.page !== "check") go(addressOf({ ...state, page: "check" }));
  if (current) $("meant").value = ""; // that was said of the picture before
  check({ name: file.name, read: () => bytesOf(file, MOST_MEGABYTES), isFile: true });
}

function checkExample({ textContent, dataset }) {
  $("meant").value = "";
  check({
    name: `Example: ${textContent}`,
    async read() {
      const response = await fetch(dataset.example);
      if (!response.ok) throw new Error(`${dataset.example} could not be loaded`);
      return new Uint8Array(await response.arrayBuffer());
    },
  });
}

function listScenes() {
  for (const [book, title] of Object.entries(BOOKS)) {
    const own = scenes.filter((scene) => scene.book === Number(book) && scene.canBeChecked);
    $("meant").append(
      html(
        "optgroup",
        { label: title },
        ...own.map(
          (scene) => new Option(`${titleOf(scene)} (${scene.number})`, scenes.indexOf(scene)),
        ),
      ),
    );
  }
}

export function connectCheck() {
  onChosenFile($("file"), checkFile);
  onDroppedFile((file) => state.page !== "quiz" && checkFile(file));
  $("meant").onchange = () => current && check(current);
  // A browser does not let a page read a file that has been mended since it was chosen.
  $("check-again").onclick = () => (current.needsFile ? $("file").click() : check(current));
  for (const button of document.querySelectorAll("[data-example]"))
    button.onclick = () => checkExample(button);
  onState(() => $("meant").length === 1 && listScenes());
}
