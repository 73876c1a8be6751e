// The automaton as SVG.
import { byId, make, setOptions } from "./dom";
import type { Rule, Stage, View } from "./protocol";
import { ask, Helper, workerOf } from "./workers";

let loaded: Promise<unknown> | undefined;

/** Graphviz is large, so it is fetched only when the first tokens have been shown. */
const layout = new Helper(async () => {
  await (loaded ??= new Promise((onload, onerror) => {
    document.head.append(
      Object.assign(document.createElement("script"), { src: "layout.js", onload, onerror }),
    );
  }));
  return workerOf(layoutWorker);
});

export class Drawing {
  #graph = byId("graph");
  #rule = byId<HTMLSelectElement>("only-rule");
  #fits = byId<HTMLInputElement>("fit");
  #nodes = new Map<number, Element>();
  #latest = 0;

  constructor(private onChange: () => void) {
    this.#rule.onchange = byId("stages").onchange = onChange;
    this.#fits.onchange = () => this.#graph.classList.toggle("fit", this.#fits.checked);
    // On a small screen a whole drawing is too small to read.
    if (innerWidth < 600) this.#fits.click();
  }

  get view(): View {
    const stage = document.querySelector<HTMLInputElement>("[name=stage]:checked")?.value as Stage;
    return { stage, rule: this.#rule.value === "" ? null : Number(this.#rule.value) };
  }

  set rules(rules: Rule[]) {
    const options = rules.flatMap<[string, string]>((rule, index) =>
      rule.isDefault ? [] : [[String(index), `${index + 1}: ${rule.name}`]],
    );
    setOptions(this.#rule, [["", "All rules"], ...options]);
  }

  set sizes(sizes: Record<Stage, number> | undefined) {
    for (const stage of ["nfa", "dfa", "minimal"] as const) {
      byId(`size-${stage}`).textContent = sizes ? String(sizes[stage]) : "";
    }
  }

  showAllRules() {
    this.#rule.value = "";
  }

  say(...parts: (Node | string)[]) {
    this.#latest++;
    this.#nodes.clear();
    this.#graph.replaceChildren(make("p", "notice", ...parts));
  }

  async draw(spec: string) {
    const turn = ++this.#latest;
    const reply = await ask("draw", { spec, ...this.view });
    if (!reply || turn !== this.#latest) return;
    if (!("answer" in reply)) return this.say(reply.findings[0]?.title ?? "");
    const { states, edges, dot } = reply.answer;
    if (dot === null)
      return this.#refuse(`With ${states} states and ${edges} edges, this is too large to draw.`);
    const svg = await layout.run("layout", dot);
    if (svg === null || turn !== this.#latest) return;
    if (svg instanceof Error) return this.#refuse(`The layout ${svg.message}.`);
    const root = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
    root.setAttribute("role", "img");
    root.setAttribute("aria-label", `An automaton with ${states} states`);
    this.#nodes = new Map(
      [...root.querySelectorAll(".node")].map((it) => [
        Number(it.querySelector("title")?.textContent),
        it,
      ]),
    );
    this.#graph.replaceChildren(root);
  }

  #refuse(reason: string) {
    const next = this.#rule.options[this.#rule.selectedIndex + 1];
    if (!next) return this.say(reason);
    const offer = make("button", "", `Draw a single rule (${next.text})`);
    offer.onclick = () => {
      next.selected = true;
      this.#rule.focus();
      this.onChange();
    };
    this.say(reason, make("br", ""), offer);
  }

  light(current: number[], lastAccepting: number[]) {
    for (const [state, node] of this.#nodes) {
      node.classList.toggle("current", current.includes(state));
      node.classList.toggle("last-accepting", lastAccepting.includes(state));
    }
    const inner = this.#nodes.get(current[0] ?? lastAccepting[0] ?? -1)?.getBoundingClientRect();
    const outer = this.#graph.getBoundingClientRect();
    if (
      inner &&
      (inner.top < outer.top ||
        inner.bottom > outer.bottom ||
        inner.left < outer.left ||
        inner.right > outer.right)
    ) {
      this.#graph.scrollBy(
        inner.left - outer.left - outer.width / 2,
        inner.top - outer.top - outer.height / 2,
      );
    }
  }
}
