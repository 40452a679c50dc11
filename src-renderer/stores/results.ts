import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import type { ResultFacts } from '../../src-shared/api/data.js';
import { ask } from '../host/ask.js';
import { useSeries } from './series.js';
import { useShell } from './shell.js';

/** The result on show, and the one beside it, if any. */
export const useResults = defineStore('results', () => {
  const shown = shallowRef<ResultFacts[]>([]);

  /** Counts the results opened, since a folder that is opened again may hold more. */
  const generation = shallowRef(0);

  function show(result: ResultFacts): void {
    shown.value = [result];
    generation.value++;
  }

  async function open(folder: string): Promise<void> {
    if (await useSeries().open(folder)) return;
    show(await ask('result.open', { folder }));
    useShell().screen = 'results';
  }

  /** Has the result of a run that has just ended ready, unless the user is at work on another. */
  async function offer(folder: string): Promise<void> {
    if (shown.value.length > 0 && useShell().screen !== 'run') return;
    const before = generation.value;
    // If it cannot be read, opening it says why.
    const result = await ask('result.open', { folder }).catch(() => undefined);
    if (result && generation.value === before) show(result);
  }

  async function compareWith(folder?: string): Promise<void> {
    shown.value = folder ? [shown.value[0], await ask('result.open', { folder })] : [shown.value[0]];
  }

  return { shown, generation, open, offer, compareWith };
});
