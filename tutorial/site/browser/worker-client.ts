/** Sends requests to a web worker one at a time, and replaces it if it times out or crashes. */

import { address, course } from "./course";
import { watchPulse } from "./pulse";
import type { Reply } from "./workers/serve";

/** A cancelled request gets this long to finish, since replacing the worker is slower still. */
const GRACE_SECONDS = 1;

/** A request took longer than it was allowed. */
export class Overran extends Error {}
/** The worker broke down during a request. */
export class Crashed extends Error {}

export class WorkerClient {
  ready = false;
  private worker: Worker | undefined;
  private started: Promise<unknown> = Promise.resolve();
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly file: string,
    private readonly title: string,
  ) {}

  /** Begin loading, unless that has been done. */
  start(): Worker {
    if (this.worker) return this.worker;
    const url = address(`_static/app/${this.file}?v=${course.build}`);
    const worker = new Worker(url, { type: "module" });
    this.worker = worker;
    this.started = this.nextReply(worker).then(
      () => {
        this.ready = true;
      },
      (error: Error) => {
        this.discard();
        const advice = "Check your connection, and try again.";
        throw new Error(`${this.title} could not be loaded (${error.message}). ${advice}`);
      },
    );
    this.started.catch(() => {}); // The next request reports the failure.
    return worker;
  }

  /** The answer to a request. Its `seconds` count from when the worker is loaded and free. */
  ask(request: unknown, seconds: number, stop?: AbortSignal): Promise<string> {
    const answer = this.queue.then(() => this.send(request, seconds, stop));
    this.queue = answer.catch(() => {});
    return answer;
  }

  /** Wait until the worker has loaded, or failed to, and has no request left to answer. */
  async idle(): Promise<void> {
    for (let waitedFor: unknown; waitedFor !== this.queue; ) {
      waitedFor = this.queue;
      await Promise.allSettled([this.started, this.queue]);
    }
  }

  /** End the worker, which must be idle. The next request starts another. */
  discard(): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.ready = false;
  }

  private async send(request: unknown, seconds: number, stop?: AbortSignal): Promise<string> {
    const worker = this.start();
    await this.started;
    stop?.throwIfAborted();
    worker.postMessage(request);
    let giveUp = (_why?: string) => {};
    const overrun = new Promise<never>((_, reject) => {
      giveUp = (why = `This was stopped after ${seconds} seconds.`) => reject(new Overran(why));
    });
    const stopWatching = watchPulse(worker, giveUp);
    const timer = setTimeout(giveUp, 1000 * seconds);
    const giveUpSoon = () => setTimeout(giveUp, 1000 * GRACE_SECONDS);
    stop?.addEventListener("abort", giveUpSoon);
    try {
      return await Promise.race([this.nextReply(worker), overrun]);
    } catch (error) {
      this.discard();
      this.start();
      throw error;
    } finally {
      clearTimeout(timer);
      stopWatching();
      stop?.removeEventListener("abort", giveUpSoon);
    }
  }

  private nextReply(worker: Worker): Promise<string> {
    return new Promise((resolve, reject) => {
      worker.onmessage = ({ data }: MessageEvent<Reply>) => {
        if ("answer" in data) resolve(data.answer);
        if ("failure" in data) reject(new Crashed(data.failure));
      };
      worker.onerror = (event) => reject(new Crashed(event.message ?? "a file is missing"));
    });
  }
}
