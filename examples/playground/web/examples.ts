// Each file is a spec, a line of dashes, and an input.
import backingUp from "./examples/backing-up.txt";
import c from "./examples/c.txt";
import json from "./examples/json.txt";
import mistakes from "./examples/mistakes.txt";
import ranges from "./examples/ranges.txt";
import templates from "./examples/templates.txt";

export const EXAMPLES = Object.entries({
  "Numbers and ranges (Lex)": ranges,
  "C (Lex)": c,
  "Strings with code in them (Lex)": templates,
  "JSON (Logos)": json,
  "Backing up (flex)": backingUp,
  "Four mistakes (flex)": mistakes,
}).map(([name, text]) => {
  const [spec = "", input = ""] = text.split(/^-{5,}\r?\n/m);
  return { name, spec, input, mode: 0 };
});
