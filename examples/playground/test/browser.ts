// Opens the built page in the Chromium that CHROMIUM names, or else the one on the path.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

export const DIST = new URL("../dist/", import.meta.url);

export function launch() {
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const paths = (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name)));
  return chromium.launch({ executablePath: process.env.CHROMIUM ?? paths.find(existsSync) });
}

export function link(spec: string, input: string): string {
  return `${DIST.href}index.html#spec=${encodeURIComponent(spec)}&input=${encodeURIComponent(input)}`;
}
