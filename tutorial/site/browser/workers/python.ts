/** Runs `tutorial.site.engine` under Pyodide. */

import { type Lockfile, loadPyodide } from "pyodide";
import createPyodideModule from "pyodide/pyodide.asm.mjs";
import { info } from "pyodide/pyodide-lock.json";
import { serve } from "./serve";

export interface Request {
  name: string;
  json: string;
  /** After this long, Python code gets a `KeyboardInterrupt`. */
  patience?: number;
}

const SIGINT = 2;
const MAY_USE_HYPOTHESIS = /\b(hypothesis|strategies)\b/;
const download = fetch;

async function file(name: string): Promise<Response> {
  const response = await download(name + location.search);
  if (!response.ok) throw new Error(`${name}: ${response.status} ${response.statusText}`);
  return response;
}

/**
 * A plain server may neither compress WebAssembly nor know its type. So the build compresses it,
 * and here it is unpacked and labelled, for Pyodide to find when it asks for the original.
 */
async function supplyWebAssembly(): Promise<void> {
  const unpacked = (await file("python.bin")).body?.pipeThrough(new DecompressionStream("gzip"));
  const bytes = await new Response(unpacked).arrayBuffer();
  const wasm = new Response(bytes, { headers: { "Content-Type": "application/wasm" } });
  globalThis.fetch = async (url, options) =>
    String(url).endsWith("pyodide.asm.wasm") ? wasm : download(url, options);
}

serve(async () => {
  const [engine, library] = await Promise.all([
    file("engine.zip").then((response) => response.arrayBuffer()),
    file("python_stdlib.zip").then((response) => response.blob()),
    supplyWebAssembly(),
  ]);
  const here = new URL(".", location.href).href;
  const pyodide = await loadPyodide({
    createPyodideModule,
    indexURL: here,
    packageBaseUrl: here,
    stdLibURL: URL.createObjectURL(library),
    lockFileContents: { info, packages: {} } as Lockfile,
    stdin: () => null,
  });
  const extractDir = pyodide.runPython("import site; site.getsitepackages()[0]");
  pyodide.unpackArchive(engine, "zip", { extractDir });
  const answer = pyodide.pyimport("tutorial.site.engine.dispatch").answer;

  // Pyodide polls a buffer for signals. A shared one needs special headers, so this reads a clock.
  let deadline = Infinity;
  const signals = {
    get 0() {
      if (deadline === Infinity || Date.now() < deadline) return 0;
      deadline = Infinity;
      return SIGINT;
    },
    set 0(_) {},
  };
  pyodide.setInterruptBuffer(signals as unknown as Int32Array);

  let hasHypothesis = false;
  /** If Hypothesis cannot be fetched, only code that really imports it fails. */
  async function addHypothesis(): Promise<void> {
    const fetched = file("hypothesis.zip").then((response) => response.arrayBuffer());
    const archive = await fetched.catch(() => undefined);
    if (!archive) return;
    pyodide.unpackArchive(archive, "zip", { extractDir });
    pyodide.runPython("import importlib; importlib.invalidate_caches(); import hypothesis");
    hasHypothesis = true;
  }

  return async ({ name, json, patience = Infinity }: Request) => {
    deadline = Infinity;
    if (!hasHypothesis && MAY_USE_HYPOTHESIS.test(json)) await addHypothesis();
    deadline = Date.now() + 1000 * patience;
    return answer(name, json);
  };
});
