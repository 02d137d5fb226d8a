// A worker, as the page sees it. One that fails is replaced when it is next needed.
export class Engine {
  #worker = null;
  #waiting = new Map();
  #asked = 0;

  // `job` is one of those in worker.js. `onNews` hears what it has to say before it ends.
  ask(job, details, onNews) {
    const id = ++this.#asked;
    return new Promise((resolve, reject) => {
      this.start();
      this.#waiting.set(id, { resolve, reject, onNews });
      this.#worker.postMessage({ id, job, details });
    });
  }

  start() {
    if (this.#worker) return;
    this.#worker = new Worker("worker.js", { type: "module" });
    this.#worker.onmessage = ({ data }) => this.#hear(data);
    this.#worker.onerror = () => this.stop(new Error("a worker could not be loaded"));
  }

  stop(reason) {
    if (this.#worker) Object.assign(this.#worker, { onmessage: null, onerror: null }).terminate();
    this.#worker = null;
    for (const { reject } of this.#waiting.values()) reject(reason);
    this.#waiting.clear();
  }

  #hear({ id, news, result, failure, isFatal }) {
    const { resolve, reject, onNews } = this.#waiting.get(id);
    if (news) return onNews(news);
    if (isFatal) return this.stop(failure);
    this.#waiting.delete(id);
    return failure ? reject(failure) : resolve(result);
  }
}

// For short questions, so that they never wait behind a render.
export const inspector = new Engine();

// Runs `task` now, or once more after the run in hand, however often it is asked meanwhile.
export function oneAtATime(task) {
  let isRunning = false;
  let isWanted = false;
  return async () => {
    isWanted = true;
    if (isRunning) return;
    isRunning = true;
    try {
      while (isWanted) {
        isWanted = false;
        await task();
      }
    } finally {
      isRunning = false;
    }
  };
}
