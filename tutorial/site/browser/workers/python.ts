/** Runs `tutorial.site.engine` under Pyodide. */

import { type Lockfile, loadPyodide } from "pyodide";
import { info } from "pyodide/pyodide-lock.json";
import { type Reply, serve } from "./serve";
import { unzip } from "./unzip";

export interface Request {
  name: string;
  json: string;
  /** After this long, Python code gets a `KeyboardInterrupt`. */
  patience?: number;
}

const SIGINT = 2;
const SIGALRM = 14;
const PULSE_MILLISECONDS = 200;
const MAY_USE_HYPOTHESIS = /\b(hypothesis|strategies)\b/;
const download = fetch;

/** Fetch and unpack one of the files that `tools/bundle.py` compressed. */
async function file(name: string): Promise<ArrayBuffer> {
  const response = await download(name + location.search);
  if (!response.ok) throw new Error(`${name}: ${response.status} ${response.statusText}`);
  return new Response(response.body?.pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

function addressOf(bytes: ArrayBuffer, type: string): string {
  return URL.createObjectURL(new Blob([bytes], { type }));
}

/** Unpack and label the WebAssembly, for Pyodide to find when it asks for the original file. */
async function supplyWebAssembly(): Promise<void> {
  const bytes = await file("python.bin");
  const wasm = new Response(bytes, { headers: { "Content-Type": "application/wasm" } });
  globalThis.fetch = async (url, options) =>
    String(url).endsWith("pyodide.asm.wasm") ? wasm : download(url, options);
}

serve(async () => {
  const engine = file("engine.bin");
  engine.catch(() => {}); // It is awaited once Pyodide has started.
  const [library, runtime] = await Promise.all([
    file("python_stdlib.bin"),
    file("python_runtime.bin").then((script) => import(addressOf(script, "text/javascript"))),
    supplyWebAssembly(),
  ]);
  const here = new URL(".", location.href).href;
  const pyodide = await loadPyodide({
    createPyodideModule: runtime.default,
    indexURL: here,
    packageBaseUrl: here,
    stdLibURL: addressOf(library, "application/zip"),
    lockFileContents: { info, packages: {} } as Lockfile,
    stdin: () => null,
  });
  const packages = pyodide.runPython("import site; site.getsitepackages()[0]");
  function install(archive: ArrayBuffer): void {
    for (const [name, bytes] of unzip(archive)) {
      const path = `${packages}/${name}`;
      pyodide.FS.mkdirTree(path.slice(0, path.lastIndexOf("/")));
      if (!path.endsWith("/")) pyodide.FS.writeFile(path, bytes);
    }
  }
  install(await engine);
  const answer = pyodide.pyimport("tutorial.site.engine.dispatch").answer;

  // Pyodide polls a buffer for signals. A shared one needs special headers, so this reads a clock.
  // Each pulse tells the page that Python is not stuck, and has Python look at its time limit.
  let deadline = Infinity;
  let nextPulse = 0;
  const signals = {
    get 0() {
      const now = performance.now();
      if (now < nextPulse) return 0;
      nextPulse = now + PULSE_MILLISECONDS;
      postMessage({ pulse: true } satisfies Reply);
      if (now < deadline) return SIGALRM;
      deadline = Infinity;
      return SIGINT;
    },
    set 0(_) {},
  };
  pyodide.setInterruptBuffer(signals as unknown as Int32Array);

  let hasHypothesis = false;
  /** If Hypothesis cannot be fetched, only code that really imports it fails. */
  async function addHypothesis(): Promise<void> {
    const archive = await file("hypothesis.bin").catch(() => undefined);
    if (!archive) return;
    install(archive);
    pyodide.runPython("import importlib; importlib.invalidate_caches(); import hypothesis");
    hasHypothesis = true;
  }

  return async ({ name, json, patience = Infinity }: Request) => {
    deadline = Infinity;
    if (!hasHypothesis && MAY_USE_HYPOTHESIS.test(json)) await addHypothesis();
    deadline = performance.now() + 1000 * patience;
    nextPulse = 0;
    return answer(name, json);
  };
});
