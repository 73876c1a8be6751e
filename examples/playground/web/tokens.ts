// The table of tokens, and their colours in the input.
import { byId, make, visible } from "./dom";
import type { Editor } from "./editors";
import type { Lexed, Token } from "./protocol";

const COLOURS = 7;
/** Rows come in groups, which the browser lays out only when they are in view. */
const GROUP = 50;
const ROWS_AT_FIRST = 10_000;

interface Row {
  element: HTMLTableRowElement;
  place: Text;
  look: Look;
}

/** All that a row shows but for its place. */
type Look = [className: string, rule: string, text: string];

function rowOfLook(look: Look): Row {
  const place = new Text();
  const cells = [place, look[1], visible(look[2])].map((text) => make("td", "", text));
  return { element: Object.assign(make("tr", look[0], ...cells), { tabIndex: -1 }), place, look };
}

function classOf(lexed: Lexed, [rule]: Token): string {
  if (rule === null) return "unmatched";
  return lexed.rules[rule]?.skips ? "skipped" : `token c${rule % COLOURS}`;
}

export class TokenTable {
  #table = byId<HTMLTableElement>("tokens");
  #listsSkipped = byId<HTMLInputElement>("list-skipped");
  #more = byId<HTMLButtonElement>("more-tokens");
  #lexed: Lexed | undefined;
  #rows: Row[] = [];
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
    const unmatched = lexed?.language === "flex" ? "no rule" : "error";
    const tokens = this.#listed.map((index): Token => lexed?.tokens[index] ?? [null, 0, 0, ""]);
    this.#update(
      tokens.map(([rule, , , text], row) => [
        marks[this.#listed[row] ?? 0]?.name ?? "",
        lexed?.rules[rule ?? -1]?.name ?? unmatched,
        text,
      ]),
    );
    this.#rows.forEach(({ place }, row) => {
      const shown = this.input.place(tokens[row]?.[1] ?? 0);
      if (place.data !== shown) place.data = shown;
    });
    this.highlight(undefined);
  }

  /** Keeps the rows before and after the change, since a key changes few. */
  #update(looks: Look[]) {
    const rows = this.#rows;
    const isSame = (index: number) =>
      rows.at(index)?.look.every((it, at) => it === looks.at(index)?.[at]);
    const shorter = Math.min(rows.length, looks.length);
    let [before, after] = [0, 0];
    while (before < shorter && isSame(before)) before++;
    while (before + after < shorter && isSame(-1 - after)) after++;
    const added = looks.slice(before, looks.length - after).map(rowOfLook);
    rows.slice(before, rows.length - after).forEach(({ element }) => element.remove());
    this.#rows = [...rows.slice(0, before), ...added, ...rows.slice(rows.length - after)];
    if (added.length <= GROUP && before + after > 0) {
      const elements = added.map(({ element }) => element);
      if (before > 0) rows[before - 1]?.element.after(...elements);
      else rows.at(-after)?.element.before(...elements);
    } else {
      for (let start = 0; start < this.#rows.length; start += GROUP) {
        this.#table
          .createTBody()
          .append(...this.#rows.slice(start, start + GROUP).map(({ element }) => element));
      }
    }
    for (const group of [...this.#table.tBodies]) if (group.rows.length === 0) group.remove();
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
