// Runs a reader's JavaScript in a worker of its own, so that the page can stop it.
const PATIENCE_SECONDS = 10;

function describeThrown({ message, line, question }, code) {
  const text = message.replace(/^uncaught (exception: )?/i, "");
  const source = code.split("\n")[line - 1];
  const place = source === undefined ? "" : `\nLine ${line}: ${source.trim().slice(0, 200)}`;
  if (question) return `It threw an error at the question “${question}”.\n${text}${place}`;
  const advice = /\b(import|export|require)\b/.test(text)
    ? "\nPaste all of your code as one script, with no import, export or require."
    : "";
  if (!text.startsWith("SyntaxError"))
    return `It threw an error as it started.\n${text}${place}${advice}`;
  if (!place)
    return "It has a syntax error: a bracket, a quote or a comment is still open at its end.";
  return `It has a syntax error.\n${text}${place}${advice}`;
}

// Gives the answers as a program would print them. `signal` stops it.
export function runPort(code, questions, signal) {
  signal.throwIfAborted();
  const worker = new Worker("port_worker.js", { type: "module" });
  let timer;
  return new Promise((resolve, reject) => {
    const fail = (text) => reject(new Error(text));
    let where;
    function wait(place) {
      where = place;
      clearTimeout(timer);
      timer = setTimeout(
        () =>
          fail(
            `It was stopped after ${PATIENCE_SECONDS} seconds ${where}. Look for an endless loop.`,
          ),
        1000 * PATIENCE_SECONDS,
      );
    }
    wait("before its first answer");
    signal.onabort = () => fail(`You stopped it ${where}.`);
    worker.onerror = () => fail("A worker could not be loaded.");
    worker.onmessage = ({ data }) => {
      if (data?.word) wait(`in “${data.word}”`);
      else if (data?.answers) resolve(`${data.answers.join("\n")}\n`);
      else if (data?.thrown) fail(describeThrown(data.thrown, code));
      else if (data?.complaint) fail(data.complaint);
    };
    worker.postMessage({ code, questions: questions.trimEnd().split("\n") });
  }).finally(() => {
    clearTimeout(timer);
    worker.terminate();
  });
}
