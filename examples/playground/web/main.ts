// Ties the parts together: a change of text leads to tokens at once, and to the rest after a pause.
import { byId, make, setOptions } from "./dom";
import { Drawing } from "./drawing";
import { Editor } from "./editors";
import { EXAMPLES } from "./examples";
import { showFindings } from "./findings";
import { Generated } from "./generated";
import { readLink, writeLink } from "./link";
import type { Lexed, Refusal, Subject } from "./protocol";
import { Stepper } from "./stepper";
import { TokenTable } from "./tokens";
import { ask } from "./workers";

const PAUSE_MS = 150;

const spec = Editor.spec(changed);
const input = Editor.input(changed);
const modes = byId<HTMLSelectElement>("mode");
const examples = byId<HTMLSelectElement>("examples");
const table = new TokenTable(input, choose);
const drawing = new Drawing(() => void redraw());
const stepper = new Stepper(input, drawing, (token) => void explain(token));
const generated = new Generated(() => spec.text);

let mode = 0;
let lexed: Lexed | undefined;
/** The spec that the findings and the drawing are of. */
let analysed: string | undefined;
let isDue = false;
let pause = 0;

const subject = (): Subject => ({ spec: spec.text, input: input.text, mode });

function changed() {
  clearTimeout(pause);
  if (isDue) return;
  isDue = true;
  // An editor can't be changed while it reports a change.
  queueMicrotask(() => {
    isDue = false;
    pause = window.setTimeout(() => writeLink(subject()), PAUSE_MS);
    void lex();
  });
}

async function lex() {
  const asked = subject();
  const reply = await ask("lex", asked);
  if (!reply) return;
  lexed = "answer" in reply ? reply.answer : undefined;
  table.show(lexed);
  stepper.reset(lexed && { subject: asked, lexed });
  for (const editor of [spec, input]) editor.mark("chosen", []);
  const hint = lexed
    ? "Choose a token to see why its rule won."
    : "The spec has a mistake, so there are no tokens.";
  byId("explanation").replaceChildren(make("p", "hint", hint));
  if (lexed) describe(lexed);
  clearTimeout(pause);
  pause = window.setTimeout(() => {
    writeLink(asked);
    if (analysed !== asked.spec) void analyse(asked.spec, "answer" in reply ? undefined : reply);
  }, PAUSE_MS);
}

function describe({ language, rules, modes: names }: Lexed) {
  spec.isRust = language !== "flex";
  byId("language").textContent = language === "flex" ? "flex file" : `${language} enum`;
  drawing.rules = rules;
  setOptions(
    modes,
    names.map((name, index) => [String(index), name]),
  );
  modes.value = String(mode in names ? mode : 0);
  byId("mode-choice").hidden = names.length < 2;
  byId("actions-note").hidden = names.length < 2 || language !== "flex";
}

async function analyse(text: string, refusal: Refusal | undefined) {
  analysed = text;
  const reply = refusal ?? (await ask("check", { spec: text }));
  if (!reply || analysed !== text) return;
  showFindings(
    "answer" in reply ? reply.answer.findings : reply.findings,
    spec,
    (example, from) => {
      [input.text, mode] = [example, from];
      changed();
    },
  );
  drawing.sizes = "answer" in reply ? reply.answer.sizes : undefined;
  void generated.update();
  if (refusal) drawing.say("There is no automaton until the spec is mended.");
  else await redraw();
}

async function redraw() {
  await drawing.draw(spec.text);
  await stepper.refresh();
}

function choose(token: number) {
  void explain(token);
  void stepper.goTo(token);
}

async function explain(index: number) {
  const [of, token] = [lexed, lexed?.tokens[index]];
  if (!of || !token) return;
  const rule = of.rules[token[0] ?? -1];
  table.highlight(index);
  input.mark("chosen", [{ from: token[1], to: token[2], name: "chosen" }]);
  input.reveal(token[1]);
  spec.mark("chosen", rule ? [{ ...rule, name: "chosen" }] : []);
  if (rule) spec.reveal(rule.from);
  const reply = await ask("explain", { ...subject(), token: index });
  if (!reply || of !== lexed) return;
  const lines = "answer" in reply ? (reply.answer ?? []) : [reply.report];
  byId("explanation").replaceChildren(...lines.map((line) => make("p", "", line)));
}

function open(opened: Subject | undefined) {
  if (!opened) return;
  [spec.text, input.text, mode] = [opened.spec, opened.input, opened.mode];
  drawing.showAllRules();
  analysed = undefined;
  changed();
}

setOptions(examples, [
  ["", "Examples…"],
  ...EXAMPLES.map<[string, string]>(({ name }, index) => [String(index), name]),
]);
examples.onchange = () => open(EXAMPLES[parseInt(examples.value)]);
modes.onchange = () => {
  mode = Number(modes.value);
  changed();
};
input.onClick((offset) => choose(lexed?.tokens.findIndex((token) => offset < token[2]) ?? -1));
byId("share").onclick = () => {
  writeLink(subject());
  const say = (text: string) => {
    byId("share-status").textContent = text;
    setTimeout(() => byId("share-status").replaceChildren(), 3000);
  };
  // Only a secure page has a clipboard.
  Promise.resolve()
    .then(() => navigator.clipboard.writeText(location.href))
    .then(
      () => say("Copied"),
      () => say("Copy the address"),
    );
};
addEventListener("hashchange", () => open(readLink()));
open(readLink() ?? EXAMPLES[0]);
