// Runs a reader's JavaScript in a worker of its own, so that the page can stop it.
const PATIENCE_SECONDS = 10;

// Its text is put after the reader's, so it can use nothing else of this file.
function serve() {
  let question;
  self.onerror = (message, _file, line) => {
    self.postMessage({ thrown: { message, line, question } });
    return true;
  };
  self.onmessage = ({ data: questions }) => {
    if (typeof quizAnswer !== "function" || typeof quizGiven !== "function")
      return self.postMessage({ isIncomplete: true });
    let toldAt = 0;
    let toldWord;
    const answers = questions.map((line) => {
      question = line;
      const [word, ...words] = line.split(" ");
      if (word !== toldWord || Date.now() - toldAt > 500) {
        self.postMessage({ word });
        [toldWord, toldAt] = [word, Date.now()];
      }
      const answer = quizAnswer(word, quizGiven(words));
      if (typeof answer !== "string") throw new TypeError('return say(…), "miss" or "skip"');
      return answer;
    });
    self.postMessage({ answers });
  };
}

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
  const script = new Blob([code, `\n;(${serve})();`], { type: "text/javascript;charset=utf-8" });
  const address = URL.createObjectURL(script);
  const worker = new Worker(address);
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
    worker.onerror = (event) => {
      event.preventDefault();
      fail(describeThrown({ message: event.message ?? "", line: event.lineno }, code));
    };
    worker.onmessage = ({ data }) => {
      if (data?.word) wait(`in “${data.word}”`);
      else if (data?.answers) resolve(`${data.answers.join("\n")}\n`);
      else if (data?.thrown) fail(describeThrown(data.thrown, code));
      else if (data?.isIncomplete)
        fail(
          "It lacks quizAnswer or quizGiven. Paste the JavaScript starter with your code in it.",
        );
    };
    worker.postMessage(questions.trimEnd().split("\n"));
  }).finally(() => {
    clearTimeout(timer);
    worker.terminate();
    URL.revokeObjectURL(address);
  });
}
