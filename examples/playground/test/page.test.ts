import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import type { Page } from "playwright-core";
import { DIST, launch, link } from "./browser";

const browser = await launch();
after(() => browser.close());

const NUMBERS = `%%\n[0-9]+ e();\n[0-9]+"."[0-9]+ f();\n"1" g();\n"." h();\n`;

/** Each page must run without an error, and ask for nothing but its own files. */
function onPage(name: string, address: string, check: (page: Page) => Promise<void>) {
  void test(name, async () => {
    const page = await browser.newPage();
    const problems: string[] = [];
    page.on("pageerror", (error) => problems.push(error.message));
    page.on("request", (it) => /^(file|blob|data):/.test(it.url()) || problems.push(it.url()));
    await page.goto(address);
    await check(page);
    await page.close();
    assert.deepEqual(problems, []);
  });
}

const shows = (page: Page, selector: string, hasText: string | RegExp) =>
  page.locator(selector, { hasText }).first().waitFor();
const column = (page: Page, index: number) =>
  page.locator(`#tokens td:nth-child(${index})`).allTextContents();

onPage(
  "every example gives tokens, and only one has findings",
  `${DIST.href}index.html`,
  async (page) => {
    for (const [index, rule] of [
      "Range",
      "Keyword",
      "Letters",
      "Literal",
      "a*b+c",
      "[A-z]+",
    ].entries()) {
      await page.selectOption("#examples", String(index));
      await shows(page, "#tokens td", rule);
      await page.waitForTimeout(300);
      await page
        .locator(index < 5 ? "#no-findings" : "#findings li")
        .first()
        .waitFor();
    }
  },
);

onPage("typing changes the tokens and the link", link(NUMBERS, "é😀"), async (page) => {
  await page.getByLabel("Input").press("End");
  await page.keyboard.type("2.5");
  await shows(page, "#input .token", "2.5");
  assert.deepEqual((await column(page, 3)).slice(0, 2), ["\\xc3", "\\xa9"]);
  await page.waitForURL(link(NUMBERS, "é😀2.5"));
});

onPage(
  "the keyboard chooses a token, and the page says why it won",
  link(NUMBERS, ".1"),
  async (page) => {
    await shows(page, "#tokens td", "[0-9]+");
    await page.locator("#list-skipped").focus();
    for (const key of ["Tab", "ArrowDown"]) await page.keyboard.press(key);
    await shows(page, "#explanation", "but it comes later in the spec");
    await shows(page, "#spec .chosen", "[0-9]+");
  },
);

onPage("a finding is underlined, and gives its example", link(NUMBERS, ""), async (page) => {
  await shows(page, "#spec .cm-lintRange", '"1"');
  await page.locator("#findings li").click();
  await shows(page, "#tokens td:nth-child(3)", "1");
});

onPage("stepping shows backing up in each stage", link(NUMBERS, "2.."), async (page) => {
  await page.locator("#graph svg").waitFor();
  for (let step = 0; step < 3; step++) await page.click("#step");
  await shows(page, "#step-status", "The longest match so far is “2”");
  for (const stage of ["nfa", "dfa", "minimal"]) {
    const old = await page.locator("#graph svg").elementHandle();
    await page.check(`[value=${stage}]`);
    await old?.waitForElementState("hidden");
    await shows(page, "#graph .last-accepting:not(.current)", "[0-9]+");
    await page.locator("#graph .current").first().waitFor();
  }
  await page.click("#step");
  await shows(page, "#step-status", "Back up over “.”");
});

onPage(
  "a large automaton offers one rule",
  link("%%\nx f();\n[ab]*a[ab]{7} g();\n", "x"),
  async (page) => {
    await shows(page, "#graph", "too large to draw");
    await page.click("#graph button");
    await page.locator("#graph svg").waitFor();
  },
);

onPage("either back end can be downloaded", link("%%\n[a-z]+ yy.echo();\n", ""), async (page) => {
  await page.click("#rust-tab");
  await shows(page, "#rust", "break 'found");
  await page.selectOption("#backend", "table");
  const [download] = await Promise.all([page.waitForEvent("download"), page.click("#download")]);
  const code = readFileSync(await download.path(), "utf8");
  assert.ok(code.includes("yy.echo()") && !code.includes("break 'found"));
});

onPage(
  "a spec that blows up leaves the page alive",
  link("%%\n[ab]*a[ab]{30} f();\n", "ab"),
  async (page) => {
    await shows(page, "#findings li", /grows past|was stopped/);
    await shows(page, "#spec", "[ab]{30}");
    await page.getByLabel("Spec").fill("%%\nab f();\n");
    await shows(page, "#tokens td", "ab");
  },
);

const MARKUP = "<img/src=x/onerror=alert(1)>&amp;";
onPage(
  "text stays text",
  link(`%%\n"${MARKUP}" f();\n"${MARKUP}" g();\n`, MARKUP) + "%zz",
  async (page) => {
    await page.locator("#tokens tbody tr").first().click();
    for (const part of ["#tokens", "#findings", "#explanation", "#graph svg"])
      await shows(page, part, MARKUP);
    assert.equal(await page.locator("img:not(.cm-widgetBuffer)").count(), 0);
  },
);

onPage("a narrow screen needs no sideways scrolling", `${DIST.href}index.html`, async (page) => {
  await page.setViewportSize({ width: 360, height: 700 });
  await page.locator("#graph svg").waitFor();
  assert.equal(await page.evaluate("document.documentElement.scrollWidth"), 360);
});
