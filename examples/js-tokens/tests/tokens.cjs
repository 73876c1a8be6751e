// Prints a line of JSON for each of Node's own modules: its name, its text, and the tokens that
// acorn finds while it parses the text. Node carries acorn, and `--expose-internals` shows it.
const { parse } = require("internal/deps/acorn/acorn/dist/acorn");

const KINDS = { num: "Number", string: "String", regexp: "Regex" };

for (const [name, source] of Object.entries(process.binding("natives"))) {
  if (typeof source !== "string") continue;
  const found = [];
  try {
    parse(source, { ecmaVersion: "latest", allowReturnOutsideFunction: true, locations: true, onToken: found });
  } catch {
    continue;
  }
  const tokens = [];
  for (let index = 0; index + 1 < found.length; index++) {
    const { start, loc, type } = found[index];
    const followsLineEnd = loc.start.line > (found[index - 1]?.loc.end.line ?? 1);
    // acorn gives a template's text and its two ends as three tokens.
    const isTemplate = /template/i.test(found[index + 1].type.label);
    index += isTemplate ? 2 : 0;
    const kind = isTemplate ? "Template" : (KINDS[type.label] ?? "");
    tokens.push([kind, source.slice(start, found[index].end), followsLineEnd]);
  }
  console.log(JSON.stringify([name, source, tokens]));
}
