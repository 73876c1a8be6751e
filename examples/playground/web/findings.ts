// The list of mistakes and findings.
import { byId, make } from "./dom";
import type { Editor } from "./editors";
import type { Finding } from "./protocol";

export function showFindings(
  findings: Finding[],
  spec: Editor,
  tryExample: (input: string, mode: number) => void,
) {
  const item = ({ from, isError, title, details, example }: Finding) => {
    const parts = [make("span", "place", spec.place(from)), make("strong", "", title)];
    parts.push(...details.map((detail) => make("span", "detail", detail)));
    if (example) parts.push(make("span", "try", "Try its example"));
    const element = make("li", isError ? "error" : "warning", make("button", "", ...parts));
    element.onclick = () => {
      spec.reveal(from);
      if (example) tryExample(example.input, example.mode);
    };
    return element;
  };
  spec.underline(findings);
  byId("findings").replaceChildren(...findings.map(item));
  byId("no-findings").hidden = findings.length > 0;
}
