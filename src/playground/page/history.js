// Undo and redo for a text. A box's own are wiped whenever the page sets its text.
export class TextHistory {
  #texts = [];
  #at = -1;
  #gesture = null;

  // Changes in a row with the same `gesture`, such as one slider's, are undone together.
  record(text, gesture = null) {
    if (text === this.#texts[this.#at]) return;
    if (gesture === null || gesture !== this.#gesture) this.#at++;
    this.#texts.splice(this.#at, Infinity, text);
    this.#gesture = gesture;
  }

  // By −1 to undo, and by 1 to redo. Gives the text that is then current.
  move(by) {
    if (this.#at + by in this.#texts) this.#at += by;
    this.#gesture = null;
    return this.#texts[this.#at];
  }
}
