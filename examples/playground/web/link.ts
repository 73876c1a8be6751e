// The page's state in its address: #spec=…&input=…, in percent encoding.
import type { Subject } from "./protocol";

/** A link that was cut or typed may hold a bad escape, which then stays as it is. */
function decode(text: string): string {
  const byte = (hex: string) => parseInt(hex, 16);
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  return text.replace(/(%[0-9a-f]{2})+/gi, (run) =>
    decoder.decode(Uint8Array.from(run.slice(1).split("%"), byte)),
  );
}

export function readLink(): Subject | undefined {
  const parts = location.hash.slice(1).split("&");
  const part = (name: string) =>
    parts.find((it) => it.startsWith(`${name}=`))?.slice(name.length + 1);
  const spec = part("spec");
  if (spec === undefined) return undefined;
  return {
    spec: decode(spec),
    input: decode(part("input") ?? ""),
    mode: Number(part("mode")) || 0,
  };
}

export function writeLink({ spec, input, mode }: Subject) {
  const hash = `#spec=${encodeURIComponent(spec)}&input=${encodeURIComponent(input)}`;
  history.replaceState(null, "", mode === 0 ? hash : `${hash}&mode=${mode}`);
}
