// Makes dist/ from web/ and the generator, whose path is the argument.
//
// A page that is opened as a file may load nothing but plain scripts. So the generator and each
// worker's code are strings in one.
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { argv } from "node:process";
import { build } from "esbuild";

/** @param {string} entry */
async function bundled(entry) {
  const loader = /** @type {const} */ ({ ".txt": "text" });
  const options = { bundle: true, minify: true, target: "es2022", loader };
  const { outputFiles } = await build({
    ...options,
    entryPoints: [`web/${entry}.ts`],
    write: false,
  });
  return outputFiles[0]?.text ?? "";
}

/** @param {string} name @param {string} text */
const variable = (name, text) => `var ${name} = ${JSON.stringify(text)};\n`;

const generator = variable("generatorBase64", readFileSync(argv[2] ?? "", "base64"));
const scripts = {
  "main.js": await bundled("main"),
  "generator.js": generator + variable("generatorWorker", await bundled("generator-worker")),
  "layout.js": variable("layoutWorker", await bundled("layout-worker")),
};
rmSync("dist", { recursive: true, force: true });
mkdirSync("dist");
for (const [name, text] of Object.entries(scripts)) writeFileSync(`dist/${name}`, text);
for (const name of ["index.html", "style.css"]) copyFileSync(`web/${name}`, `dist/${name}`);
