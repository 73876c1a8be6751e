// All text goes into the page as text nodes, and never as markup.

export function byId<Element = HTMLElement>(id: string): Element {
  return document.getElementById(id) as Element;
}

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  element.className = className;
  element.append(...children);
  return element;
}

/** Keeps the choice if it is still there. */
export function setOptions(select: HTMLSelectElement, options: [value: string, label: string][]) {
  const isSame = ([value, label]: [string, string], index: number) =>
    select.options[index]?.value === value && select.options[index].textContent === label;
  if (options.length === select.length && options.every(isSame)) return;
  const chosen = select.value;
  select.replaceChildren(
    ...options.map(([value, label]) => new Option(label, value, false, value === chosen)),
  );
}

/** With line breaks and other unseen characters spelled out, and cut short if it is long. */
export function visible(text: string): string {
  const names: Record<string, string> = { "\n": "⏎", "\t": "⇥", "\r": "␍" };
  const shown = text.slice(0, 120).replace(/^ +| +$/g, (blanks) => "␣".repeat(blanks.length));
  const spell = (it: string) => names[it] ?? `\\u{${it.codePointAt(0)?.toString(16)}}`;
  return shown.replace(/\p{C}/gu, spell) + (text.length > 120 ? "…" : "");
}
