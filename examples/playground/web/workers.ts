// Workers that can be stopped, so that no spec can hang the page.
import type { Exchanges, Reply } from "./protocol";

const LONGEST_MS = 20_000;
/** Work that nobody waits for any more is stopped once it has taken this long. */
const PATIENCE_MS = 300;

interface Job {
  message: unknown;
  settle(outcome: string | Error | null): void;
}

/** Runs one job at a time. A new job takes the place of the last one of its topic. */
export class Helper {
  #worker: Promise<Worker> | undefined;
  #waiting = new Map<string, Job>();
  #running: { topic: string; job: Job; since: number } | undefined;
  #timer = 0;

  constructor(private start: () => Promise<Worker>) {}

  /** Null if a later job has taken its place. */
  run(topic: string, message: unknown): Promise<string | Error | null> {
    return new Promise((settle) => {
      this.#waiting.get(topic)?.settle(null);
      this.#waiting.set(topic, { message, settle });
      if (this.#running?.topic === topic) {
        this.#running.job.settle(null);
        this.#stopIn(this.#running.since + PATIENCE_MS - performance.now());
      }
      this.#next();
    });
  }

  #next() {
    const [first] = this.#waiting;
    if (this.#running || !first) return;
    const [topic, job] = first;
    this.#waiting.delete(topic);
    const running = (this.#running = { topic, job, since: performance.now() });
    this.#stopIn(LONGEST_MS);
    (this.#worker ??= this.start()).then(
      (worker) => {
        if (this.#running !== running) return;
        worker.onmessage = ({ data }: MessageEvent<string>) => this.#finish(data);
        worker.onerror = (event) => {
          event.preventDefault();
          this.#stop("ran out of memory or stack");
        };
        worker.postMessage(job.message);
      },
      () => this.#stop("could not be loaded"),
    );
  }

  #stopIn(ms: number) {
    clearTimeout(this.#timer);
    this.#timer = window.setTimeout(
      () => this.#stop(`was stopped after ${LONGEST_MS / 1000} seconds`),
      ms,
    );
  }

  #stop(cause: string) {
    const terminate = (worker: Worker) => {
      worker.onmessage = worker.onerror = null;
      worker.terminate();
    };
    this.#worker?.then(terminate, () => {});
    this.#worker = undefined;
    this.#finish(new Error(cause));
  }

  #finish(outcome: string | Error) {
    clearTimeout(this.#timer);
    this.#running?.job.settle(outcome);
    this.#running = undefined;
    this.#next();
  }
}

export function workerOf(code: string): Worker {
  const address = URL.createObjectURL(new Blob([code], { type: "text/javascript" }));
  const worker = new Worker(address);
  URL.revokeObjectURL(address);
  return worker;
}

function compileGenerator(): Promise<WebAssembly.Module> {
  const text = atob(generatorBase64);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return WebAssembly.compile(bytes);
}

const compiled = compileGenerator();

async function startGenerator(): Promise<Worker> {
  const worker = workerOf(generatorWorker);
  worker.postMessage(await compiled);
  return worker;
}

// Tokens have a worker of their own, so that they never wait for a slow analysis.
const lexing = new Helper(startGenerator);
const analysing = new Helper(startGenerator);

/** Null if a later request of its kind has taken its place. */
export async function ask<Kind extends keyof Exchanges>(
  kind: Kind,
  request: Exchanges[Kind][0],
): Promise<Reply<Exchanges[Kind][1]> | null> {
  const outcome = await (kind === "lex" ? lexing : analysing).run(kind, { kind, ...request });
  if (outcome instanceof Error) {
    const title = `the generator ${outcome.message}`;
    return {
      report: title,
      findings: [{ from: 0, to: 0, isError: true, title, details: ["try a simpler spec"] }],
    };
  }
  return outcome === null ? null : (JSON.parse(outcome) as Reply<Exchanges[Kind][1]>);
}
