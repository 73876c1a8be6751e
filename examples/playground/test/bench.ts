// The time from a key to the frame that shows new tokens, and the bytes loaded before the first.
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { DIST, launch, link } from "./browser";

const KEYS = 30;
const example = readFileSync(new URL("../web/examples/c.txt", import.meta.url), "utf8");
const [spec = "", sample = ""] = example.split("-----\n");

const browser = await launch();
const page = await browser.newPage({ viewport: { width: 1400, height: 900 } });
const loaded: string[] = [];
page.on("request", (it) => it.url().startsWith("file:") && loaded.push(it.url()));
await page.goto(link(spec, sample.repeat(Math.ceil(10_000 / sample.length))));
await page.locator("#tokens tbody tr").first().waitFor();
const early = loaded.filter((address) => !address.endsWith("layout.js"));
const bytes = early.reduce((sum, it) => sum + gzipSync(readFileSync(new URL(it, DIST))).length, 0);
console.log(`${(bytes / 1e6).toFixed(2)} MB with gzip before the first tokens`);
console.log(`${await page.textContent("#token-count")} tokens`);

// The count is written at each update of the table. A task after the next frame follows its paint.
const TIME_NEXT_KEY = `window.timed = new Promise((done) => addEventListener("keydown", (key) => {
  const observer = new MutationObserver(() => {
    observer.disconnect();
    requestAnimationFrame(() => setTimeout(() => done(performance.now() - key.timeStamp)));
  });
  observer.observe(document.getElementById("token-count"), { childList: true });
}, { once: true, capture: true })); 0`;

// Each `;` in the input is a new first token.
for (const [editor, key] of [
  ["Input", ";"],
  ["Spec", " "],
] as const) {
  await page.getByLabel(editor, { exact: true }).press("Control+Home");
  const times = [];
  for (let count = 0; count < KEYS; count++) {
    await page.waitForTimeout(400);
    await page.evaluate(TIME_NEXT_KEY);
    await page.keyboard.press(key);
    times.push(await page.evaluate<number>("window.timed"));
  }
  times.sort((a, b) => a - b);
  console.log(
    `a key in the ${editor.toLowerCase()}: median ${times[KEYS / 2]?.toFixed()} ms, slowest ${times.at(-1)?.toFixed()} ms`,
  );
}
await browser.close();
