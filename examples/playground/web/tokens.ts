// The table of tokens, and their colours in the input.
import { byId, make, visible } from "./dom";
import type { Editor } from "./editors";
import type { Lexed, Token } from "./protocol";

const COLOURS = 7;
/** Rows come in groups, which the browser lays out only when they are in view. */
const GROUP = 50;
const ROWS_AT_FIRST = 10_000;

function classOf(lexed: Lexed, [rule]: Token): string {
  if (rule === null) return "unmatched";
  return lexed.rules[rule]?.skips ? "skipped" : `token c${rule % COLOURS}`;
}

export class TokenTable {
  #table = byId<HTMLTableElement>("tokens");
  #listsSkipped = byId<HTMLInputElement>("list-skipped");
  #more = byId<HTMLButtonElement>("more-tokens");
  #lexed: Lexed | undefined;
  #rows: { element: HTMLTableRowElement; cells: Text[]; shown: string[] }[] = [];
  /** By row: its token. */
  #listed: number[] = [];
  #most = ROWS_AT_FIRST;
  #chosen: HTMLElement | undefined;

  constructor(
    private input: Editor,
    choose: (token: number) => void,
  ) {
    const rowOf = ({ target }: Event) =>
      this.#rows.findIndex(({ element }) => element.contains(target as Node));
    const chooseRow = (row: number) => {
      const token = this.#listed[row];
      if (token === undefined) return;
      choose(token);
      this.#rows[row]?.element.focus();
    };
    this.#table.onclick = (event) => chooseRow(rowOf(event));
    this.#table.onkeydown = (event) => {
      const move = { ArrowDown: 1, ArrowUp: -1, Enter: 0, " ": 0 }[event.key];
      if (move === undefined) return;
      event.preventDefault();
      chooseRow(rowOf(event) + move);
    };
    this.#listsSkipped.onchange = () => this.show(this.#lexed);
    this.#more.onclick = () => {
      this.#most *= 2;
      this.show(this.#lexed);
    };
  }

  show(lexed: Lexed | undefined) {
    this.#lexed = lexed;
    const marks =
      lexed?.tokens.map((it) => ({ from: it[1], to: it[2], name: classOf(lexed, it) })) ?? [];
    this.input.mark("tokens", marks);
    const all = [...marks.keys()].filter(
      (it) => this.#listsSkipped.checked || marks[it]?.name !== "skipped",
    );
    byId("token-count").textContent = lexed ? String(all.length) : "";
    this.#more.hidden = all.length <= this.#most;
    this.#listed = all.slice(0, this.#most);
    this.#resize(this.#listed.length);
    const unmatched = lexed?.language === "flex" ? "no rule" : "error";
    this.#rows.forEach(({ element, cells, shown }, row) => {
      const index = this.#listed[row] ?? 0;
      const [rule, from, , text] = lexed?.tokens[index] ?? [null, 0, 0, ""];
      const name = rule === null ? unmatched : (lexed?.rules[rule]?.name ?? "");
      // Only what differs is touched, since a key changes few rows.
      [this.input.place(from), name, visible(text), marks[index]?.name ?? ""].forEach(
        (value, column) => {
          if (shown[column] === value) return;
          shown[column] = value;
          if (cells[column]) cells[column].data = value;
          else element.className = value;
        },
      );
    });
    this.highlight(undefined);
  }

  #resize(count: number) {
    this.#rows.splice(count).forEach(({ element }) => element.remove());
    [...this.#table.tBodies].slice(Math.ceil(count / GROUP)).forEach((group) => group.remove());
    while (this.#rows.length < count) {
      const cells = [new Text(), new Text(), new Text()];
      const element = make("tr", "", ...cells.map((text) => make("td", "", text)));
      element.tabIndex = -1;
      (
        this.#table.tBodies[Math.floor(this.#rows.length / GROUP)] ?? this.#table.createTBody()
      ).append(element);
      this.#rows.push({ element, cells, shown: [] });
    }
  }

  /** The Tab key leads to the chosen row, or else to the first. */
  highlight(token: number | undefined) {
    this.#chosen?.removeAttribute("aria-current");
    this.#chosen?.setAttribute("tabindex", "-1");
    const row = this.#rows[token === undefined ? -1 : this.#listed.indexOf(token)]?.element;
    this.#chosen = row ?? this.#rows[0]?.element;
    this.#chosen?.setAttribute("tabindex", "0");
    if (!row) return;
    row.setAttribute("aria-current", "true");
    const scroller = byId("token-scroller");
    const [inner, outer] = [row.getBoundingClientRect(), scroller.getBoundingClientRect()];
    if (inner.top < outer.top + inner.height || inner.bottom > outer.bottom) {
      scroller.scrollTop += inner.top - outer.top - outer.height / 2;
    }
  }
}
