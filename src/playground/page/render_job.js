// One worker's share of a render: every nth band of rows, coarse at first, then ever more samples.
import { call, callForPicture, loadEarth, openView } from "./wasm.js";

const BAND = 2; // rows
const BAND_MS = 12; // a newer job must wait for the band in hand, so a band is kept short

let newest;

// Lets a newer job in. A timer would wait 4 ms each time.
const channel = new MessageChannel();
const paused = [];
channel.port1.onmessage = () => paused.shift()();
const pause = () => new Promise((resume) => channel.port2.postMessage(paused.push(resume)));

// Gives the longest time that a band took. It stops early if a newer job has come.
async function renderPass(job, slot, width, [first, end], tell) {
  const height = Math.max(1, Math.floor(width / job.views[slot].scene.aspect));
  let longest = 0;
  let bands = [];
  let toldAt = performance.now();
  for (let y = BAND * job.share; y < height && job === newest; y += BAND * job.shares) {
    const started = performance.now();
    bands.push({
      y,
      pixels: callForPicture("render_rows", slot, y, Math.min(BAND, height - y), first, end),
    });
    longest = Math.max(longest, performance.now() - started);
    if (performance.now() - toldAt < BAND_MS) continue;
    tell({ slot, height, bands });
    bands = [];
    await pause();
    toldAt = performance.now();
  }
  tell({ slot, height, bands });
  await pause();
  return longest;
}

// Gives the formula's complaint, if it has one.
export async function render(job, tell) {
  newest = job;
  const { views, coarseWidth } = job;
  const { width, samples, scene } = views[0];
  await (scene.showsEarth ? loadEarth() : pause());
  for (const [slot, view] of views.entries()) {
    if (job !== newest) return null;
    openView(slot, view, coarseWidth);
    await renderPass(job, slot, coarseWidth, [0, 1], tell);
  }
  if (job !== newest) return null;
  tell({ samples: 0 });

  for (const [slot, view] of views.entries()) openView(slot, view);
  for (let done = 0, count = 1; done < samples; ) {
    const end = Math.min(samples, done + count);
    let longest = 1;
    for (const slot of views.keys())
      longest = Math.max(longest, await renderPass(job, slot, width, [done, end], tell));
    if (job !== newest) return null;
    done = end;
    tell({ samples: done });
    count = Math.max(1, Math.min(3 * count, Math.floor((count * BAND_MS) / longest)));
  }
  return call("complaint_of_view", 0);
}
