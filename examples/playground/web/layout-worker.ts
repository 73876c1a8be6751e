// Turns DOT into SVG.
import { instance } from "@viz-js/viz";

const graphviz = instance();
const options = { format: "svg", graphAttributes: { bgcolor: "transparent", ranksep: 0.3 } };

// Graphviz has the widths of this font, and the style sheet puts one as wide in its place.
const measurable = (dot: string) => dot.replace(/^( +(node|edge) .*)monospace/gm, "$1Courier");

onmessage = ({ data }: MessageEvent<string>) => {
  graphviz
    .then((viz) => postMessage(viz.renderString(measurable(data), options)))
    .catch(reportError);
};
