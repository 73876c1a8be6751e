// What the page asks of the generator in ../src, and what it gets. Offsets count UTF-16 units.

export type Stage = "nfa" | "dfa" | "minimal";

export interface Range {
  from: number;
  to: number;
}

export interface Rule extends Range {
  name: string;
  skips: boolean;
  isDefault: boolean;
}

/** Without a rule, it is text that gives no token. */
export type Token = [rule: number | null, from: number, to: number, text: string];

export interface Lexed {
  language: "flex" | "Lex" | "Logos";
  rules: Rule[];
  modes: string[];
  tokens: Token[];
}

export interface Finding extends Range {
  isError: boolean;
  title: string;
  details: string[];
  example?: { input: string; mode: number } | null;
}

export interface Stand {
  at: number;
  states: number[];
  accepting: number[];
}

/** What is being lexed, and from which mode. */
export interface Subject {
  spec: string;
  input: string;
  mode: number;
}

export interface View {
  stage: Stage;
  /** The only rule to draw. */
  rule: number | null;
}

/** Each kind of request, with what it holds and with its answer. */
export interface Exchanges {
  lex: [Subject, Lexed];
  check: [{ spec: string }, { findings: Finding[]; sizes: Record<Stage, number> }];
  explain: [Subject & { token: number }, string[] | null];
  draw: [{ spec: string } & View, { states: number; edges: number; dot: string | null }];
  walk: [Subject & View & { token: number }, Stand[] | null];
  generate: [{ spec: string; backend: string }, string];
}

export interface Refusal {
  report: string;
  findings: Finding[];
}

export type Reply<Answer> = { answer: Answer } | Refusal;
