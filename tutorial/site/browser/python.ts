/** The functions of `tutorial/site/engine/dispatch.py`, as the page calls them. */

import type { Entries, Worksheet } from "./by-hand/types";
import type { Position } from "./drawing/layout";
import type { Drawing } from "./drawing/model";
import type { Block } from "./result-blocks";
import type { Request as Call, Trace } from "./tracing/trace";
import { WorkerClient } from "./worker-client";
import type { Request } from "./workers/python";

export type Work = Record<string, string>;
export type Given = Record<"first" | "second" | "alphabet" | "syntax", string>;

export interface Outcome {
  blocks: Block[];
  /** The line of the editor at which something went wrong. */
  line?: number | null;
  verdict?: string;
  earned?: boolean;
}

export interface Step {
  symbol: string;
  /** The symbol is not in the machine's alphabet. */
  foreign: boolean;
  lit: number[];
  arrows: [number, number][];
  accepting: boolean;
}

interface Engine {
  check_exercise(_: { number: number; work: Work }): Outcome;
  check_question(_: { name: string; text: string }): Outcome;
  check_worksheet(_: { method: string; seed: number; entries: Entries }): Worksheet;
  compare(_: { given: Given }): Block[];
  convert(_: { given: Given; form: string }): Block[];
  describe(_: { given: Given }): Block[];
  trace_call(_: { number: number; work: Work } & Call): Trace;
  trace_example(_: { source: string; earlier: string[] } & Call): Trace;
  trace_word(_: { machine: string; word: string }): Step[];
  open_file(_: { name: string; data: string; given: Given }): {
    text: string;
    positions: Position[];
    warnings: string[];
  };
  read_drawing(_: { given: Given; positions: Position[] }): {
    drawing: Drawing;
    regex: boolean;
    warnings: string[];
  };
  save_drawing(_: { drawing: Drawing; extension: string; picture: string }): string;
  trace_drawing(_: { drawing: Drawing; word: string }): Step[];
  preview(_: { name: string; text: string }): Block[];
  run_example(_: { source: string; earlier: string[] }): Outcome;
  run_exercise(_: { number: number; work: Work }): Outcome;
  steps(_: { given: Given; form: string }): Block[];
  upload(_: { name: string; data: string }): Work;
}

/** After this many seconds the worker is replaced. Most loops in code are stopped sooner. */
const LIMIT = 20;
const CODE_LIMIT = 45;
/** Run is interrupted before that, so that its output and the line it reached can be shown. */
const RUN_PATIENCE = 10;

export const worker = new WorkerClient("python.js", "Python");

export async function python<Name extends keyof Engine>(
  name: Name,
  args: Parameters<Engine[Name]>[0],
  stop?: AbortSignal,
  client = worker,
): Promise<ReturnType<Engine[Name]>> {
  const patience = /^run_|^trace_(call|example)/.test(name) ? RUN_PATIENCE : undefined;
  const request: Request = { name, json: JSON.stringify(args), patience };
  const seconds = patience || name === "check_exercise" ? CODE_LIMIT : LIMIT;
  const reply = JSON.parse(await client.ask(request, seconds, stop));
  if ("problem" in reply) throw new Error(reply.problem);
  return reply.value;
}
