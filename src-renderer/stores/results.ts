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

  async function open(folder: string): Promise<void> {
    if (await useSeries().open(folder)) return;
    shown.value = [await ask('result.open', { folder })];
    generation.value++;
    useShell().screen = 'results';
  }

  async function compareWith(folder?: string): Promise<void> {
    shown.value = folder ? [shown.value[0], await ask('result.open', { folder })] : [shown.value[0]];
  }

  return { shown, generation, open, compareWith };
});
