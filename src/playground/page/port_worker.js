// Puts the questions to a reader's JavaScript. port.js is the other end.
const TELL_EVERY_MS = 500;
const HAND_OVER = `
;typeof quizAnswer === "function" && typeof quizGiven === "function" && { quizAnswer, quizGiven }`;
const INCOMPLETE =
  "It lacks quizAnswer or quizGiven. Paste the JavaScript starter with your code in it.";

let question; // the one in hand

// Errors are left uncaught, because only here does every browser give their line.
self.onerror = (message, _file, line) => {
  self.postMessage({ thrown: { message, line, question } });
  return true;
};

self.onmessage = ({ data: { code, questions } }) => {
  // biome-ignore lint/security/noGlobalEval: the reader has pasted it in order to run it
  const port = globalThis.eval(code + HAND_OVER);
  if (!port) return self.postMessage({ complaint: INCOMPLETE });
  let told = {};
  const answers = [];
  for (question of questions) {
    const [word, ...words] = question.split(" ");
    if (word !== told.word || Date.now() - told.at > TELL_EVERY_MS) {
      told = { word, at: Date.now() };
      self.postMessage({ word });
    }
    const answer = port.quizAnswer(word, port.quizGiven(words));
    if (typeof answer !== "string")
      return self.postMessage({
        complaint: `For “${word}” it must return say(…), "miss" or "skip".`,
      });
    answers.push(answer);
  }
  self.postMessage({ answers });
};
