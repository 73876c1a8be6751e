// Steps through the input a character at a time, as the automaton reads it.
import { byId, visible } from "./dom";
import type { Drawing } from "./drawing";
import type { Editor } from "./editors";
import type { Lexed, Stand, Subject } from "./protocol";
import { ask } from "./workers";

const HINT = "Step through the input to see the longest match, and any backing up.";

export class Stepper {
  #lexing: { subject: Subject; lexed: Lexed } | undefined;
  /** The step after the last stand is the one that ends the token. */
  #walk: { token: number; stands: Stand[]; step: number } | undefined;
  /** Quick presses wait for the token's walk to arrive. */
  #moves = Promise.resolve();

  constructor(
    private input: Editor,
    private drawing: Drawing,
    private onToken: (token: number) => void,
  ) {
    for (const [id, by] of [
      ["step", 1],
      ["step-back", -1],
    ] as const) {
      byId(id).onclick = () => void (this.#moves = this.#moves.then(() => this.#move(by)));
    }
  }

  reset(lexing?: { subject: Subject; lexed: Lexed }) {
    [this.#lexing, this.#walk] = [lexing, undefined];
    this.input.mark("walk", []);
    this.drawing.light([], []);
    byId("step-status").textContent = HINT;
  }

  /** For another drawing of the same spec. */
  async refresh() {
    if (this.#walk) await this.goTo(this.#walk.token, this.#walk.step);
  }

  async goTo(token: number, step = 0) {
    const lexing = this.#lexing;
    if (!lexing?.lexed.tokens[token]) return;
    const reply = await ask("walk", { ...lexing.subject, ...this.drawing.view, token });
    if (!reply || !("answer" in reply) || lexing !== this.#lexing) return;
    const stands = reply.answer ?? [];
    this.#walk = { token, stands, step: Math.min(step, stands.length) };
    this.#show();
  }

  async #move(by: number) {
    const walk = this.#walk;
    if (walk && walk.step + by >= 0 && walk.step + by <= walk.stands.length) {
      walk.step += by;
      return this.#show();
    }
    const token = walk ? walk.token + by : 0;
    if (this.#lexing?.lexed.tokens[token]) this.onToken(token);
    await this.goTo(token, walk && by < 0 ? Infinity : 0);
  }

  #show() {
    const token = this.#walk && this.#lexing?.lexed.tokens[this.#walk.token];
    if (!this.#walk || !this.#lexing || !token) return;
    const [{ stands, step }, { subject, lexed }, [rule, from, to]] = [
      this.#walk,
      this.#lexing,
      token,
    ];
    const stand = stands[step];
    const read = (stand ?? stands.at(-1))?.at ?? from;
    const best = stands.slice(1, step + 1).findLast((it) => it.accepting.length > 0);
    const quote = (start: number, end: number) => `“${visible(subject.input.slice(start, end))}”`;
    const matched = stand ? (best?.at ?? from) : to;
    this.drawing.light(stand?.states ?? [], best?.accepting ?? []);
    this.input.mark("walk", [
      { from, to: matched, name: "matched" },
      { from: matched, to: read, name: "read" },
    ]);
    let status = `At ${this.input.place(from)}, in the start state.`;
    if (!stand) {
      const outcome = rule === null ? "no token" : lexed.rules[rule]?.name;
      status = `${read > to ? `Stuck. Back up over ${quote(to, read)}:` : "Done:"} ${quote(from, to)} is ${outcome}.`;
    } else if (step > 0) {
      const soFar = best
        ? `The longest match so far is ${quote(from, best.at)}.`
        : "Nothing has matched yet.";
      status = `Read ${quote(from, read)}. ${best === stand ? "A rule matches here." : soFar}`;
    }
    byId("step-status").textContent = status;
  }
}
