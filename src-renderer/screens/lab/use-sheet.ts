import { onUnmounted, ref, shallowRef } from 'vue';
import type { Fault } from '../../../src-shared/api/data.js';
import type { LabSheet } from '../../../src-shared/figures/lab-sheet.js';
import { faultOf } from '../../host/ask.js';
import type { Message, Question } from './worker.js';

/** The sheet for the latest question. Questions that come while one is worked out are skipped, but for the last. */
export function useSheet() {
  const sheet = shallowRef<LabSheet>();
  const fault = shallowRef<Fault>();
  const isBusy = ref(false);
  const percent = ref(0);
  let worker: Worker | undefined;
  let waiting: Question | undefined;

  function ask(question: Question): void {
    waiting = isBusy.value ? question : undefined;
    if (waiting) return;
    if (!worker) {
      worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
      worker.onmessage = ({ data }) => hear(data);
      worker.onerror = ({ message }) => {
        clear();
        fault.value = faultOf(message ?? 'the lab could not be loaded');
      };
    }
    [isBusy.value, percent.value] = [true, 0];
    worker.postMessage(question);
  }

  function hear(message: Message): void {
    if ('percent' in message) {
      percent.value = message.percent;
      return;
    }
    isBusy.value = false;
    if ('sheet' in message) sheet.value = message.sheet;
    fault.value = 'fault' in message ? message.fault : undefined;
    if (waiting) ask(waiting);
  }

  /** Gives up any work in hand, and forgets the last answer. */
  function clear(): void {
    if (isBusy.value) {
      worker?.terminate();
      worker = undefined;
    }
    isBusy.value = false;
    waiting = sheet.value = fault.value = undefined;
  }

  onUnmounted(() => worker?.terminate());
  return { sheet, fault, isBusy, percent, ask, clear };
}
