// The tab with the generated Rust.
import { byId } from "./dom";
import { ask } from "./workers";

/** The rest is tables, and only in the download. */
const MOST_SHOWN = 300_000;

export class Generated {
  #tabs = [byId("automaton-tab"), byId("rust-tab")];
  #backend = byId<HTMLSelectElement>("backend");
  #download = byId<HTMLAnchorElement>("download");

  constructor(private spec: () => string) {
    this.#backend.onchange = () => void this.update();
    this.#tabs.forEach((tab, index) => {
      tab.onclick = () => this.#open(index);
      tab.onkeydown = ({ key }) => {
        if (key === "ArrowLeft" || key === "ArrowRight") this.#open(1 - index);
      };
    });
  }

  #open(chosen: number) {
    this.#tabs.forEach((tab, index) => {
      tab.ariaSelected = String(index === chosen);
      tab.tabIndex = index === chosen ? 0 : -1;
      byId(tab.getAttribute("aria-controls") ?? "").hidden = index !== chosen;
    });
    this.#tabs[chosen]?.focus();
    void this.update();
  }

  async update() {
    if (byId("rust-panel").hidden) return;
    this.#download.hidden = true;
    const reply = await ask("generate", { spec: this.spec(), backend: this.#backend.value });
    if (!reply) return;
    const text = "answer" in reply ? reply.answer : reply.report;
    byId("rust").textContent = text.length > MOST_SHOWN ? `${text.slice(0, MOST_SHOWN)}\n…` : text;
    URL.revokeObjectURL(this.#download.href);
    this.#download.href = URL.createObjectURL(new Blob([text], { type: "text/plain" }));
    this.#download.hidden = !("answer" in reply);
  }
}
