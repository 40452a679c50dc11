/**
 * A signal that Ctrl-C or a request to terminate aborts. A second Ctrl-C does no more than the first,
 * since npm passes on a copy of the one that the terminal has already delivered.
 */
export function interruptSignal(): AbortSignal {
  const controller = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM'] as const) process.on(name, () => controller.abort());
  return controller.signal;
}
