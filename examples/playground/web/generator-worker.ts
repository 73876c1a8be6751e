// Runs the generator. The first message is its module, and each later one a request.

interface Generator {
  memory: WebAssembly.Memory;
  request_room(len: number): number;
  respond(): number;
  response_len(): number;
}

let generator: Generator;

onmessage = ({ data }: MessageEvent<unknown>) => {
  if (data instanceof WebAssembly.Module) {
    generator = new WebAssembly.Instance(data).exports as unknown as Generator;
    return;
  }
  // A call may grow the memory, so each view is made after it.
  const view = (start: number, len: number) =>
    new Uint8Array(generator.memory.buffer, start >>> 0, len);
  const request = new TextEncoder().encode(JSON.stringify(data));
  view(generator.request_room(request.length), request.length).set(request);
  postMessage(new TextDecoder().decode(view(generator.respond(), generator.response_len())));
};

export {};
