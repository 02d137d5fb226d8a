// Files on their way in and out. None leaves the browser.
import { html } from "./dom.js";

// `take` gets what is dropped anywhere on the window.
export function onDroppedFile(take) {
  const hasFiles = (event) => event.dataTransfer.types.includes("Files");
  addEventListener("dragover", (event) => hasFiles(event) && event.preventDefault());
  addEventListener("drop", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    if (event.dataTransfer.files[0]) take(event.dataTransfer.files[0]);
  });
}

export function onChosenFile(input, take) {
  input.onchange = () => {
    if (input.files[0]) take(input.files[0]);
    input.value = ""; // or choosing the same file again would be no change
  };
}

export async function bytesOf(file, mostMegabytes) {
  if (file.size > mostMegabytes << 20)
    throw new Error(`it is over the limit of ${mostMegabytes} MB`);
  try {
    return new Uint8Array(await file.arrayBuffer());
  } catch {
    throw new Error("it is a folder, or has changed or gone since you chose it");
  }
}

export function download(name, content, type) {
  const address = URL.createObjectURL(new Blob([content], { type }));
  html("a", { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60_000);
}
