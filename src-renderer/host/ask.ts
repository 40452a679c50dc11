import { ref } from 'vue';
import type { Fault } from '../../src-shared/api/data.js';
import type { Answers, Bridge, Method, Parameters } from '../../src-shared/api/requests.js';
import { socketBridge } from './socket-bridge.js';

export const isHostGone = ref(false);

export const bridge = (window as { kolben?: Bridge }).kolben ?? socketBridge(() => (isHostGone.value = true));

/** The service's answer that something cannot be done. */
export class Refusal extends Error {
  constructor(readonly fault: Fault) {
    super(fault.problem);
  }
}

export const faultOf = (error: unknown): Fault =>
  error instanceof Refusal
    ? error.fault
    : { problem: `The window failed unexpectedly: ${String(error)}.`, remedy: 'Please report this.' };

/** Parameters must be plain data: Vue's reactive proxies cannot cross to Electron, so keep them in shallow refs. */
export async function ask<M extends Method>(method: M, parameters: Parameters<M>): Promise<Answers[M]> {
  const reply = await bridge.request({ method, parameters });
  if ('fault' in reply) throw new Refusal(reply.fault);
  return reply.answer as Answers[M];
}
