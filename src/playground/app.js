// The page: its controls, its address, and the pictures that the workers send.
const WIDTH = 400;
const MOST_SAMPLES = 100;
const LARGEST_FILE = 200 << 20;
const SLIDERS = ["scale", "octaves", "turbulence"];

const $ = (id) => document.getElementById(id);
const canvases = [$("picture"), $("before")];
const workers = Array.from({ length: Math.min(navigator.hardwareConcurrency || 2, 8) }, () => new Worker("worker.js"));
let scenes, listings, state, checker, probe;
let job = { id: 0 };

const sceneNumbered = (number) => scenes.find((scene) => scene.number === number);
const isStep = (number) => number.startsWith("4.");
const stepBeside = (by) => (isStep(state.scene) ? sceneNumbered(`4.${Number(state.scene[2]) + by}`) : undefined);

// What cannot be used is named in a message, and left at its default.
function readAddress() {
  const read = { scene: "4.9", rand: "msvc", wipe: 0, values: {} };
  const refused = [];
  for (const [key, text] of new URLSearchParams(location.hash.slice(1))) {
    const named = key === "scene" && scenes.find((s) => [s.number, s.name].includes(text === "4" ? "4.9" : text));
    const slider = [...SLIDERS, "wipe"].includes(key) && $(key);
    const value = text === "" ? NaN : Number(text);
    if (named) read.scene = named.number;
    else if (key === "rand" && [...$("rand").options].some((option) => option.value === text)) read.rand = text;
    else if (slider && value >= slider.min && value <= slider.max && value % slider.step === 0) (key === "wipe" ? read : read.values)[key] = value;
    else refused.push(`${key}=${text}`);
  }
  $("message").textContent = refused.length ? `The address has ${refused.join(", ")}, which cannot be used. The default stands in.` : "";
  return read;
}

// The reader's changes that this scene has a use for.
function changesFor(scene) {
  return Object.fromEntries(Object.entries(state.values).filter(([key, value]) => key in scene.values && value !== scene.values[key]));
}

function showState() {
  const scene = sceneNumbered(state.scene);
  const changes = changesFor(scene);
  history.replaceState(null, "", `#${new URLSearchParams({ scene: state.scene, rand: state.rand, ...changes, wipe: state.wipe })}`);
  $("scene").value = state.scene;
  $("rand").value = state.rand;
  $("rand").disabled = !scene.usesRand;
  $("previous").disabled = $("wipe").disabled = !stepBeside(-1);
  $("next").disabled = !stepBeside(1);
  $("wipe").value = state.wipe;
  $("before").style.clipPath = `inset(0 ${stepBeside(-1) ? 100 - state.wipe : 100}% 0 0)`;
  for (const key of SLIDERS) {
    $(key).disabled = !(key in scene.values);
    $(key).value = changes[key] ?? scene.values[key] ?? 0;
    $(`${key}-value`).textContent = $(key).disabled ? "" : $(key).value;
  }
  $("summary").textContent = `${scene.section === "-" ? "" : `Section ${scene.section}. `}${scene.summary}.`;
  $("listing").textContent = listings[scene.number];
  $("command").textContent = [
    `./raytracer --scene ${scene.number}`,
    scene.usesRand && state.rand !== "msvc" && `--rand ${state.rand}`,
    scene.width !== WIDTH && `--width ${WIDTH}`,
    scene.samples > MOST_SAMPLES && `--spp ${MOST_SAMPLES}`,
    ...Object.entries(changes).map(([key, value]) => `--set ${key}=${value}`),
    "-o out.png",
  ].filter(Boolean).join(" ");
}

function render() {
  showState();
  const scene = sceneNumbered(state.scene);
  const views = [scene, stepBeside(-1)].filter(Boolean).map((s) => ({ scene: s.number, rand: s.usesRand ? state.rand : "msvc", values: changesFor(s) }));
  const isSlow = Number(scene.number) >= 11; // their rays march through noise
  const height = Math.floor(WIDTH / scene.aspect);
  for (const canvas of canvases) if (canvas.height !== height) canvas.height = height;
  job = {
    type: "render", id: job.id + 1, views, width: WIDTH, aspect: scene.aspect, shares: workers.length,
    samples: Math.min(scene.samples, MOST_SAMPLES), step: isSlow ? 2 : 16, coarseWidth: WIDTH / (isSlow ? 10 : 4),
    started: performance.now(), finished: 0, coarseRows: 0,
  };
  document.body.dataset.state = "rendering";
  delete document.body.dataset.firstPictureMs;
  $("working").textContent = "Click a pixel, or focus the picture and use the arrow keys.";
  $("marker").hidden = true;
  for (const [share, worker] of workers.entries()) worker.postMessage({ ...job, share });
}

function drawRows({ slot, y, height, pixels, samples }) {
  const context = canvases[slot].getContext("2d");
  $("status").textContent = `${samples} of ${job.samples} samples`;
  if (pixels.width === WIDTH) {
    context.putImageData(pixels, 0, y);
    return;
  }
  const band = new OffscreenCanvas(pixels.width, pixels.height);
  const scale = canvases[slot].height / height;
  band.getContext("2d").putImageData(pixels, 0, 0);
  context.drawImage(band, 0, y * scale, WIDTH, pixels.height * scale);
  job.coarseRows += pixels.height;
  if (job.coarseRows === height) document.body.dataset.firstPictureMs = Math.round(performance.now() - job.started);
}

function explain(x, y) {
  const { width, height } = canvases[0];
  probe = { x: Math.max(0, Math.min(width - 1, Math.floor(x))), y: Math.max(0, Math.min(height - 1, Math.floor(y))) };
  Object.assign($("marker").style, { left: `${(100 * (probe.x + 0.5)) / width}%`, top: `${(100 * (probe.y + 0.5)) / height}%` });
  $("marker").hidden = false;
  workers[0].postMessage({ type: "explain", id: job.id, ...probe });
}

async function checkFile(file) {
  checker?.terminate();
  $("theirs").hidden = true;
  if (file.size > LARGEST_FILE) {
    $("verdict").textContent = `${file.name} is over the limit of ${LARGEST_FILE >> 20} MB.`;
    return;
  }
  $("verdict").textContent = "Rendering candidates…";
  checker = new Worker("worker.js");
  checker.onmessage = ({ data }) => {
    if (data.type === "picture") {
      Object.assign($("theirs"), { width: data.pixels.width, height: data.pixels.height, hidden: false });
      $("theirs").getContext("2d").putImageData(data.pixels, 0, 0);
    } else {
      $("verdict").textContent = data.type === "failed" ? `${file.name} cannot be checked: ${data.message}.` : data.message;
    }
  };
  try {
    checker.postMessage({ type: "check", bytes: await file.arrayBuffer() });
  } catch {
    $("verdict").textContent = `${file.name} cannot be read.`;
  }
}

function change(update) {
  Object.assign(state, update);
  $("message").textContent = "";
  render();
}

function connectControls() {
  $("scene").onchange = () => change({ scene: $("scene").value, values: {} });
  $("previous").onclick = () => change({ scene: stepBeside(-1).number, values: {} });
  $("next").onclick = () => change({ scene: stepBeside(1).number, values: {} });
  $("rand").onchange = () => change({ rand: $("rand").value });
  for (const key of SLIDERS) $(key).oninput = () => change({ values: { ...state.values, [key]: Number($(key).value) } });
  $("wipe").oninput = () => {
    state.wipe = Number($("wipe").value);
    showState();
  };
  $("picture").onclick = ({ offsetX, offsetY, target }) => explain((offsetX * WIDTH) / target.clientWidth, (offsetY * WIDTH) / target.clientWidth);
  $("picture").onkeydown = (event) => {
    const move = { ArrowLeft: [-4, 0], ArrowRight: [4, 0], ArrowUp: [0, -4], ArrowDown: [0, 4], Enter: [0, 0] }[event.key];
    if (!move) return;
    event.preventDefault();
    explain((probe?.x ?? WIDTH / 2) + move[0], (probe?.y ?? 100) + move[1]);
  };
  $("save").onclick = () => Object.assign(document.createElement("a"), { href: $("picture").toDataURL(), download: `scene-${state.scene}.png` }).click();
  $("file").onchange = () => $("file").files[0] && checkFile($("file").files[0]);
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => {
    event.preventDefault();
    if (event.dataTransfer.files[0]) checkFile(event.dataTransfer.files[0]);
    $("verdict").scrollIntoView();
  });
  addEventListener("hashchange", followAddress);
}

function followAddress() {
  state = readAddress();
  render();
}

const replies = {
  async list(data) {
    scenes = data.scenes;
    listings = await (await fetch("listings.json")).json();
    $("scene").append(...scenes.map((scene) => new Option(`${scene.number} ${scene.name}`, scene.number)));
    connectControls();
    followAddress();
  },
  rows: drawRows,
  done() {
    if (++job.finished < workers.length) return;
    document.body.dataset.state = "done";
    $("status").textContent = `Finished, with ${job.samples} samples`;
  },
  explained({ text }) {
    $("working").textContent = text;
  },
  failed({ message }) {
    $("message").textContent = `The renderer stopped: ${message}.`;
  },
};

for (const worker of workers) worker.onmessage = ({ data }) => (data.id ?? job.id) === job.id && replies[data.type](data);
workers[0].postMessage({ type: "list" });
