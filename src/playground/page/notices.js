// What has gone wrong, at the top of the window. Each subject has at most one notice.
import { $, html } from "./dom.js";

const shown = new Map();

export function withdraw(subject) {
  shown.get(subject)?.remove();
  shown.delete(subject);
}

export function notify(subject, text, retry) {
  withdraw(subject);
  const button = html("button", {}, retry ? "Try again" : "Dismiss");
  button.onclick = () => {
    withdraw(subject);
    retry?.();
  };
  shown.set(subject, html("p", { id: `notice-${subject}` }, html("span", {}, text), button));
  $("notices").append(shown.get(subject));
}

// The task, made to tell of its own failure and offer another try.
export function retriable(subject, lead, task) {
  return async function attempt() {
    try {
      await task();
      withdraw(subject);
    } catch (error) {
      notify(subject, `${lead}: ${error.message}.`, attempt);
    }
  };
}
