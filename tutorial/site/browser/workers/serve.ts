/** The worker's side of `WorkerClient`. It replies once it has loaded, then to each request. */

export type Reply = { answer: string } | { failure: string } | { pulse: true };

export function serve<Request>(
  load: () => Promise<(request: Request) => string | Promise<string>>,
): void {
  const reply = (message: Reply) => postMessage(message);
  const fail = (error: unknown) =>
    reply({ failure: String(error).trim().split("\n").at(-1) ?? "" });
  load().then((answer) => {
    self.onmessage = async ({ data }: MessageEvent<Request>) => {
      try {
        reply({ answer: await answer(data) });
      } catch (error) {
        fail(error);
      }
    };
    reply({ answer: "" });
  }, fail);
}
