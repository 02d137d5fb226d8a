// Runs the WebAssembly module, off the page's thread. It holds no rendering of its own.
const BAND = 4; // rows
const EARTH_SCENES = ["3", "9"];

let c, newest, earth;

async function fetched(name) {
  const response = await fetch(name);
  if (!response.ok) throw new Error(`${name} could not be loaded`);
  return response.arrayBuffer();
}

const ready = fetched("raytracer.wasm").then(async (bytes) => {
  // The C library links a few system calls that are never made.
  const system = new Proxy({}, { get: () => () => 0 });
  c = (await WebAssembly.instantiate(bytes, { wasi_snapshot_preview1: system })).instance.exports;
  c._initialize();
});

// Copies strings and bytes in, and parses the reply.
function call(name, ...values) {
  const held = [];
  const passed = values.map((value) => {
    if (typeof value === "number") return value;
    const bytes = typeof value === "string" ? new TextEncoder().encode(`${value}\0`) : new Uint8Array(value);
    const address = c.malloc(bytes.length + 1);
    if (!address) throw new Error("not enough memory");
    new Uint8Array(c.memory.buffer).set(bytes, address);
    held.push(address);
    return address;
  });
  const start = c[name](...passed);
  const memory = new Uint8Array(c.memory.buffer);
  const reply = JSON.parse(new TextDecoder().decode(memory.subarray(start, memory.indexOf(0, start))));
  for (const address of held) c.free(address);
  if (reply.error) throw new Error(reply.error);
  return reply;
}

function lastPixels(width, height) {
  return new ImageData(new Uint8ClampedArray(c.memory.buffer, c.last_pixels(), 4 * width * height).slice(), width);
}

function openView(slot, { scene, rand, values }, width) {
  call("open_view", slot, scene, rand, width, values.scale ?? NaN, values.octaves ?? NaN, values.turbulence ?? NaN);
}

// Lets a newer message in. A timer would wait 4 ms each time.
function pause() {
  const channel = new MessageChannel();
  return new Promise((resume) => {
    channel.port1.onmessage = resume;
    channel.port2.postMessage(0);
  });
}

// This worker's share is every nth band of rows. Returns false if a newer job has come.
async function renderPass(job, slot, width, first, end) {
  const height = Math.floor(width / job.aspect);
  for (let y = BAND * job.share; y < height; y += BAND * job.shares) {
    const rows = Math.min(BAND, height - y);
    call("render_rows", slot, y, rows, first, end);
    postMessage({ type: "rows", id: job.id, slot, y, height, pixels: lastPixels(width, rows), samples: end });
    await pause();
    if (job !== newest) return false;
  }
  return true;
}

function loadEarth() {
  earth ??= fetched("earthmap.jpg").then((map) => call("set_earth", map, map.byteLength));
  return earth;
}

// Only the scenes that show the earth fail without it.
function tryEarth() {
  return loadEarth().catch(() => {});
}

const handlers = {
  list: () => postMessage({ type: "list", scenes: call("list_scenes") }),

  async render(job) {
    newest = job;
    if (EARTH_SCENES.includes(job.views[0].scene)) await loadEarth();
    if (job !== newest) return;
    openView(0, job.views[0], job.coarseWidth);
    if (!(await renderPass(job, 0, job.coarseWidth, 0, 1))) return;
    for (const [slot, view] of job.views.entries()) openView(slot, view, job.width);
    job.isOpen = true;
    for (let first = 0, end = 1; first < job.samples; first = end, end = Math.min(job.samples, end + Math.min(3 * end, job.step))) {
      for (const slot of job.views.keys()) if (!(await renderPass(job, slot, job.width, first, end))) return;
    }
    postMessage({ type: "done", id: job.id });
    await tryEarth(); // while there is nothing else to do
  },

  async explain({ id, x, y }) {
    while (newest?.id === id && !newest.isOpen) await new Promise((resume) => setTimeout(resume, 10));
    if (newest?.id === id) postMessage({ type: "explained", id, ...call("explain_pixel", x, y) });
  },

  async check({ bytes }) {
    const { width, height } = call("read_picture", bytes, bytes.byteLength, 0);
    postMessage({ type: "picture", pixels: lastPixels(width, height) });
    await tryEarth();
    postMessage({ type: "verdict", ...call("read_picture", bytes, bytes.byteLength, 1) });
  },
};

self.onmessage = async ({ data }) => {
  try {
    await ready;
    await handlers[data.type](data);
  } catch (error) {
    postMessage({ type: "failed", message: error.message });
  }
};
