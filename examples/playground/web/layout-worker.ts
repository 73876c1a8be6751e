// Turns DOT into SVG.
import { instance } from "@viz-js/viz";

const graphviz = instance();
const options = { format: "svg", graphAttributes: { bgcolor: "transparent", ranksep: 0.3 } };

onmessage = ({ data }: MessageEvent<string>) => {
  graphviz.then((viz) => postMessage(viz.renderString(data, options))).catch(reportError);
};
