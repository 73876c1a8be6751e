// `node run.mjs PROGRAM INPUT LANGUAGE` answers each line, a lexer's number, with its checksum.
import { readFileSync } from "node:fs";
import { createInterface } from "node:readline";

const [program, path, language] = process.argv.slice(2);
const { exports } = (await WebAssembly.instantiate(readFileSync(program))).instance;
const input = readFileSync(path);
const start = exports.room(input.length);
new Uint8Array(exports.memory.buffer).set(input, start);
exports.take_text();
for await (const line of createInterface(process.stdin)) {
  console.log(String(exports.checksum(Number(language), Number(line)) >>> 0));
}
