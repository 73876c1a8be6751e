// The two editors, and the marks in them.
import { rust } from "@codemirror/lang-rust";
import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { lintGutter, setDiagnostics } from "@codemirror/lint";
import {
  Compartment,
  EditorState,
  type Extension,
  StateEffect,
  StateField,
} from "@codemirror/state";
import { Decoration, type DecorationSet, lineNumbers } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { EditorView, minimalSetup } from "codemirror";
import { byId } from "./dom";
import type { Finding, Range } from "./protocol";

export type Mark = Range & { name: string };

const replaceMarks = StateEffect.define<{ layer: number; marks: DecorationSet }>();
const LAYERS = { tokens: 0, chosen: 1, walk: 2 };

const layers = Object.values(LAYERS).map((layer) =>
  StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update(marks, { changes, effects }) {
      const replacement = effects
        .filter((it) => it.is(replaceMarks))
        .find((it) => it.value.layer === layer);
      return replacement?.value.marks ?? marks.map(changes);
    },
    provide: (field) => EditorView.decorations.from(field),
  }),
);

const rustColours = HighlightStyle.define([
  { tag: tags.keyword, color: "var(--c1)" },
  { tag: tags.string, color: "var(--c2)" },
  { tag: tags.typeName, color: "var(--c0)" },
  { tag: tags.comment, color: "var(--dim)" },
]);
const rustSyntax = [rust(), syntaxHighlighting(rustColours)];
const markOfName = new Map<string, Decoration>();

export class Editor {
  #view: EditorView;
  #language = new Compartment();

  constructor(id: string, label: string, extensions: Extension, onChange: () => void) {
    this.#view = new EditorView({
      parent: byId(id),
      extensions: [
        minimalSetup,
        lineNumbers(),
        layers,
        extensions,
        this.#language.of([]),
        EditorView.contentAttributes.of({ "aria-label": label }),
        EditorView.updateListener.of((update) => update.docChanged && onChange()),
      ],
    });
  }

  static spec(onChange: () => void) {
    return new Editor("spec", "Spec", lintGutter(), onChange);
  }

  /** It keeps a carriage return, which the rules must see. */
  static input(onChange: () => void) {
    return new Editor(
      "input",
      "Input",
      [EditorState.lineSeparator.of("\n"), EditorView.lineWrapping],
      onChange,
    );
  }

  get text(): string {
    return this.#view.state.doc.toString().toWellFormed();
  }

  set text(insert: string) {
    this.#view.dispatch({ changes: { from: 0, to: this.#view.state.doc.length, insert } });
  }

  set isRust(isRust: boolean) {
    if (isRust !== (this.#language.get(this.#view.state) === rustSyntax)) {
      this.#view.dispatch({ effects: this.#language.reconfigure(isRust ? rustSyntax : []) });
    }
  }

  #clamp(offset: number): number {
    return Math.min(offset, this.#view.state.doc.length);
  }

  /** As `line:column`. */
  place(offset: number): string {
    const line = this.#view.state.doc.lineAt(this.#clamp(offset));
    return `${line.number}:${offset - line.from + 1}`;
  }

  mark(layer: keyof typeof LAYERS, marks: Mark[]) {
    const decorate = ({ from, to, name }: Mark) => {
      const mark = markOfName.get(name) ?? Decoration.mark({ class: name });
      markOfName.set(name, mark);
      return mark.range(from, this.#clamp(to));
    };
    const ranges = marks.filter(({ from, to }) => from < this.#clamp(to)).map(decorate);
    this.#view.dispatch({
      effects: replaceMarks.of({ layer: LAYERS[layer], marks: Decoration.set(ranges, true) }),
    });
  }

  /** Scrolls the editor, and not the page. */
  reveal(offset: number) {
    const { top, bottom } = this.#view.lineBlockAt(this.#clamp(offset));
    const scroller = this.#view.scrollDOM;
    if (top < scroller.scrollTop || bottom > scroller.scrollTop + scroller.clientHeight) {
      scroller.scrollTop = top - scroller.clientHeight / 3;
    }
  }

  underline(findings: Finding[]) {
    const diagnostics = findings.map(({ from, to, isError, title, details }) => ({
      from: this.#clamp(from),
      to: this.#clamp(Math.max(from, to)),
      severity: isError ? ("error" as const) : ("warning" as const),
      message: [title, ...details].join("\n"),
    }));
    this.#view.dispatch(setDiagnostics(this.#view.state, diagnostics));
  }

  /** Calls back with the place of a click. */
  onClick(listener: (offset: number) => void) {
    this.#view.contentDOM.addEventListener("click", () =>
      listener(this.#view.state.selection.main.head),
    );
  }
}
