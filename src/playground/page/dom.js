// Small helpers for building the page. Text is only ever added as text, never as markup.
export const $ = (id) => document.getElementById(id);

function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

export const html = (tag, attributes = {}, ...children) =>
  filled(document.createElement(tag), attributes, children);
export const svg = (tag, attributes = {}, ...children) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

export function paint(canvas, pixels) {
  Object.assign(canvas, { width: pixels.width, height: pixels.height });
  canvas.getContext("2d").putImageData(pixels, 0, 0);
  return canvas;
}

export const clamp = (x, low, high) => Math.max(low, Math.min(high, x));
export const decimal = (x, places = 3) =>
  (Number(x.toFixed(places)) || 0).toFixed(places).replace("-", "−");

// Where a pointer is in an element, from 0 to 1 across and down.
export function placeIn(element, { clientX, clientY }) {
  const box = element.getBoundingClientRect();
  return [
    clamp((clientX - box.left) / box.width, 0, 1),
    clamp((clientY - box.top) / box.height, 0, 1),
  ];
}

export function onDrag(element, move) {
  element.addEventListener("pointerdown", (event) => {
    element.setPointerCapture(event.pointerId);
    move(event);
  });
  element.addEventListener(
    "pointermove",
    (event) => element.hasPointerCapture(event.pointerId) && move(event),
  );
}

// `move` gets one step across and down, or ten with Shift.
export function onArrowKeys(element, move) {
  element.addEventListener("keydown", (event) => {
    const step = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[
      event.key
    ];
    if (!step || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    move(...step.map((part) => (event.shiftKey ? 10 * part : part)));
  });
}

// Whether the value differs from the one that this watcher saw last.
export function watcher() {
  let last;
  return (value) => {
    const before = last;
    last = JSON.stringify(value);
    return last !== before;
  };
}
