// The jobs that engine.js can ask for, off the page's thread. The numbers all come from the C.
import { render } from "./render_job.js";
import { call, callForPicture, loadEarth, loadTracer, openView, replyBytes } from "./wasm.js";

const probe = ({ rand, drawsBefore }, formula) => call("probe_formula", formula, rand, drawsBefore);

const jobs = {
  render,
  listScenes: () => call("list_scenes").scenes,
  sceneFile: ({ scene, rand }) => call("scene_as_file", scene.book, scene.number, rand),
  png: ({ data, width, height }) => replyBytes(call("encode_png", data, width, height).size),

  slices: ({ tables, slices }) =>
    slices.map(({ formula, left = 0, bottom = 0, across, width, height }) => {
      probe(tables, formula);
      return callForPicture("probe_slice", left, bottom, across / width, width, height);
    }),

  cells({ tables, kind, points }) {
    probe(tables, "0");
    return points.map((point) => call("probe_cell", kind, ...point));
  },

  values({ tables, formula, p }) {
    probe(tables, formula);
    return call("probe_values", ...p);
  },

  corners({ tables, kind, p }) {
    probe(tables, "0");
    return call("probe_corners", kind, ...p);
  },

  async thumbnail({ view, height }) {
    if (view.scene.showsEarth) await loadEarth();
    openView(0, view);
    return callForPicture("render_rows", 0, 0, height, 0, view.samples);
  },

  // Unless one is chosen, the path that is told is the first that brings any light.
  async pixel({ view, x, y, chosen }) {
    if (view.scene.showsEarth) await loadEarth();
    openView(0, view);
    const paths = Array.from({ length: view.samples }, (_, path) =>
      call("pixel_colour", 0, x, y, path, 1),
    );
    const lit = paths.findIndex(({ light }) => Math.max(...light) > 0);
    const path = Math.min(chosen ?? Math.max(lit, 0), view.samples - 1);
    return {
      paths,
      path,
      mean: call("pixel_colour", 0, x, y, 0, view.samples),
      ...call("trace_pixel", 0, x, y, path, view.samples),
    };
  },

  // These three come in order, about one picture.
  readPicture: (bytes) => callForPicture("read_picture", bytes, bytes.length),
  async judgePicture(meant) {
    await loadEarth().catch(() => {}); // judge_picture says so if it needs the map
    return call("judge_picture", meant?.book ?? 0, meant?.number ?? "");
  },
  drawPanels: () => callForPicture("draw_panels"),

  quizFunctions: () => call("list_quiz_functions"),
  starter: ({ only, language }) => call("write_starter", only, language),
  questions: (only) => call("write_questions", only),
  quizImage: () => callForPicture("draw_quiz_image"),
  judgeAnswers({ only, bytes }) {
    const outcome = call("judge_answers", only, bytes, bytes.length);
    if (outcome.slice) outcome.slice.pixels = callForPicture("draw_slice");
    return outcome;
  },
};

let loaded = loadTracer();
loaded.catch(() => {}); // the first job tries again, and tells of a failure

self.onmessage = async ({ data: { id, job, details } }) => {
  let isLoaded = false;
  try {
    loaded = loaded.catch(loadTracer);
    await loaded;
    isLoaded = true;
    postMessage({ id, result: await jobs[job](details, (news) => postMessage({ id, news })) });
  } catch (error) {
    const isFatal = !isLoaded || error instanceof WebAssembly.RuntimeError;
    postMessage({ id, failure: { name: error.name, message: error.message }, isFatal });
  }
};
