// "Check my render": takes a file, has `check` judge it, and shows the three pictures.
import { addressOf } from "./address.js";
import { $, html, paint } from "./dom.js";
import { Engine } from "./engine.js";
import { BOOKS, titleOf } from "./gallery.js";
import { go, onState, scenes, state } from "./store.js";
import { showOutcome, showVerdict } from "./verdict.js";

const LARGEST_FILE = 200 << 20;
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

async function check({ name, read }) {
  const job = { name, read };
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
    const bytes = new Uint8Array(await read());
    if (job !== current) return;
    job.read = () => bytes; // for another try, even if the file has changed since
    showPanels([await checker.ask("readPicture", bytes)]);
    const verdict = await checker.ask("judgePicture", scenes[$("meant").value]);
    showVerdict(name, verdict);
    bringIntoView();
    if (verdict.diagnosis.scene) showPanels(thirdsOf(await checker.ask("drawPanels")));
  } catch (error) {
    if (job === current)
      showOutcome(name, "failed", "It cannot be checked", `The reason: ${error.message}.`);
  }
  job.isOver = true;
}

function checkFile(file) {
  if (!file) return;
  if (state.page !== "check") go(addressOf({ ...state, page: "check" }));
  const read = () =>
    file.size > LARGEST_FILE
      ? Promise.reject(new Error(`it is over the limit of ${LARGEST_FILE >> 20} MB`))
      : file.arrayBuffer();
  check({ name: file.name, read });
}

function checkExample({ textContent, dataset }) {
  $("meant").value = "";
  check({
    name: `Example: ${textContent}`,
    async read() {
      const response = await fetch(dataset.example);
      if (!response.ok) throw new Error(`${dataset.example} could not be loaded`);
      return response.arrayBuffer();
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
  $("file").onchange = () => {
    checkFile($("file").files[0]);
    $("file").value = ""; // or choosing the same file again would be no change
  };
  $("meant").onchange = $("check-again").onclick = () => current && check(current);
  for (const button of document.querySelectorAll("[data-example]"))
    button.onclick = () => checkExample(button);
  const hasFiles = (event) => event.dataTransfer.types.includes("Files");
  addEventListener("dragover", (event) => hasFiles(event) && event.preventDefault());
  addEventListener("drop", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    checkFile(event.dataTransfer.files[0]);
  });
  onState(() => $("meant").length === 1 && listScenes());
}
