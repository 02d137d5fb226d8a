// The tracer's C, inside a worker. reply.h is the other end.
let c;

async function fetched(name) {
  const response = await fetch(name).catch(() => null);
  if (!response?.ok) throw new Error(`${name} could not be loaded`);
  return new Uint8Array(await response.arrayBuffer());
}

export async function loadTracer() {
  // The C library links a few system calls that are never made.
  const system = new Proxy({}, { get: () => () => 0 });
  const { instance } = await WebAssembly.instantiate(await fetched("raytracer.wasm"), {
    wasi_snapshot_preview1: system,
  });
  c = instance.exports;
  c._initialize();
}

// Copies strings and bytes in, and parses the reply.
export function call(name, ...values) {
  const held = [];
  const passed = values.map((value) => {
    if (typeof value === "number" || typeof value === "boolean") return Number(value);
    const bytes = typeof value === "string" ? new TextEncoder().encode(`${value}\0`) : value;
    const address = c.malloc(bytes.length + 1) >>> 0;
    if (!address) throw new Error("not enough memory");
    new Uint8Array(c.memory.buffer).set(bytes, address);
    held.push(address);
    return address;
  });
  const start = c[name](...passed) >>> 0;
  const memory = new Uint8Array(c.memory.buffer);
  const reply = JSON.parse(
    new TextDecoder().decode(memory.subarray(start, memory.indexOf(0, start))),
  );
  for (const address of held) c.free(address);
  if (reply?.error) throw new Error(reply.error);
  return reply;
}

export const replyBytes = (count) =>
  new Uint8ClampedArray(c.memory.buffer, c.reply_bytes() >>> 0, count).slice();

export function callForPicture(name, ...values) {
  const { width, height } = call(name, ...values);
  return new ImageData(replyBytes(4 * width * height), width);
}

let hasEarth = false;

// A failure is not remembered, so the next call tries again.
export async function loadEarth() {
  if (hasEarth) return;
  const map = await fetched("earthmap.jpg");
  if (!hasEarth) call("set_earth_map", map, map.length);
  hasEarth = true;
}

// `view` comes from view.js. A mistake in its formula is thrown as a SyntaxError.
export function openView(slot, view, width = view.width) {
  const { scale = NaN, octaves = NaN, turbulence = NaN } = view.values;
  call(
    "load_view",
    slot,
    view.scene.book,
    view.scene.number,
    view.rand,
    scale,
    octaves,
    turbulence,
  );
  try {
    if (view.formula !== null) call("set_formula", slot, view.formula);
  } catch (error) {
    throw error instanceof WebAssembly.RuntimeError ? error : new SyntaxError(error.message);
  }
  call("prepare_view", slot, width, view.time, view.lights);
}
