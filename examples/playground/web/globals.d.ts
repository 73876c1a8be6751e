// What bundle.mjs puts into generator.js and layout.js.
declare const generatorBase64: string;
declare const generatorWorker: string;
declare const layoutWorker: string;

declare module "*.txt" {
  const text: string;
  export default text;
}
