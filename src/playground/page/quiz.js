// "Quiz": hands out a starter and the questions, and has `quiz` judge the answers.
import { $, html } from "./dom.js";
import { Engine } from "./engine.js";
import { bytesOf, download, onChosenFile, onDroppedFile } from "./files.js";
import { BOOKS } from "./gallery.js";
import { retriable } from "./notices.js";
import { runPort } from "./port.js";
import { showQuizOutcome, showQuizReport } from "./quiz_report.js";
import { copies } from "./settings.js";
import { onState, state } from "./store.js";

const MOST_MEGABYTES = 32;
const PERLIN = ["noise", "turb", "texture"];

const examiner = new Engine();
let wanted = PERLIN;
let current = null; // the attempt in hand, as the controller that stops it

const boxes = () => [...$("functions").querySelectorAll("input")];
const picked = () =>
  boxes()
    .filter((box) => box.checked)
    .map((box) => box.value);

function only() {
  if (picked().length === 0) throw new Error("no function is picked");
  return picked().join(",");
}

const showStarter = retriable("starter", "There is no starter", async () => {
  $("picked").textContent =
    `${picked().length} of ${boxes().length} picked: ${picked().join(", ") || "none"}`;
  $("save-image").hidden = !picked().includes("image");
  $("starter").textContent = picked().length
    ? await examiner.ask("starter", { only: only(), language: $("language").value })
    : "";
});

// Functions and groups, as --only takes them. They are kept, as the list may not have come yet.
export function pickFunctions(names) {
  wanted = names.split(",").flatMap((name) => (name === "perlin" ? PERLIN : name));
  for (const box of boxes())
    box.checked = ["all", box.dataset.book, box.value].some((name) => wanted.includes(name));
  showStarter();
}

const listFunctions = retriable("functions", "The quiz could not start", async () => {
  const functions = await examiner.ask("quizFunctions");
  const tick = ({ word, book, meaning }) =>
    html(
      "label",
      { title: meaning },
      html("input", { type: "checkbox", value: word, "data-book": `book${book}` }),
      word,
    );
  $("functions").replaceChildren(
    ...Object.entries(BOOKS).map(([book, title]) =>
      html(
        "fieldset",
        {},
        html("legend", {}, title),
        ...functions.filter((f) => f.book === Number(book)).map(tick),
      ),
    ),
  );
  pickFunctions(wanted.join(","));
});

// `answer` gives the bytes of the answers to those functions' questions.
async function attempt(name, answer, reword = (message) => message) {
  current?.abort();
  const own = new AbortController();
  current = own;
  showQuizOutcome(name, "waiting", "Asking…", "");
  try {
    const functions = only();
    const bytes = await answer(functions, own.signal);
    const outcome = await examiner.ask("judgeAnswers", { only: functions, bytes });
    if (own === current) showQuizReport(name, outcome);
  } catch (error) {
    if (own === current)
      showQuizOutcome(name, "failed", "It cannot be judged", reword(error.message));
  }
  if (own === current) $("stop-port").setAttribute("aria-disabled", true);
}

const judgeFile = (file) => attempt(file.name, () => bytesOf(file, MOST_MEGABYTES));

async function askPort(functions, signal) {
  const questions = await examiner.ask("questions", functions);
  $("stop-port").setAttribute("aria-disabled", false);
  return new TextEncoder().encode(await runPort($("port").value, questions, signal));
}

// The reader never sees a port's answers as lines, and would look for that line in the code.
const judgePort = () =>
  attempt("Your JavaScript", askPort, (message) => message.replace(/^line \d+,/, "Its answer,"));

export function connectQuiz() {
  for (const button of document.querySelectorAll("[data-group]"))
    button.onclick = () => pickFunctions(button.dataset.group);
  $("functions").onchange = $("language").onchange = showStarter;
  copies($("copy-starter"), () => $("starter").textContent);
  $("save-questions").onclick = retriable("questions", "The questions were not saved", async () =>
    download("questions.txt", await examiner.ask("questions", only()), "text/plain"),
  );
  $("save-image").onclick = retriable("image", "The picture was not saved", async () =>
    download("quiz.png", await examiner.ask("png", await examiner.ask("quizImage")), "image/png"),
  );
  onChosenFile($("answers"), judgeFile);
  onDroppedFile((file) => state.page === "quiz" && judgeFile(file));
  $("run-port").onclick = judgePort;
  $("stop-port").onclick = () => current?.abort();
  let isListed = false;
  onState(() => {
    if (state.page !== "quiz" || isListed) return;
    isListed = true;
    listFunctions();
  });
}
