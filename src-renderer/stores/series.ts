import { defineStore } from 'pinia';
import { computed, shallowRef } from 'vue';
import type { CaseText } from '../../src-shared/api/data.js';
import { isUnderWay, type SeriesJob, type SeriesPlan } from '../../src-shared/api/series.js';
import { ask } from '../host/ask.js';
import { useLatest } from '../host/latest.js';
import { useShell } from './shell.js';

/** The study or sweep on show, and the one that was started last. */
export const useSeries = defineStore('series', () => {
  const job = shallowRef<SeriesJob>();
  /** A new object each time, since a folder that is opened again may hold more. */
  const opened = shallowRef<{ folder: string }>();
  const folder = computed(() => opened.value?.folder ?? job.value?.folder);
  const isOfJob = computed(() => job.value !== undefined && job.value.folder === folder.value);
  // The record is read again whenever one of its runs has ended.
  const stage = computed(() => isOfJob.value && `${job.value!.status} ${job.value!.progress?.ended}`);
  const { answer, fault } = useLatest(
    () => (folder.value ? { folder: folder.value, causes: [opened.value, stage.value] } : undefined),
    (latest) => ask('series.open', { folder: latest.folder }),
  );

  /** False if the folder holds neither a study nor a sweep. */
  async function open(chosen: string): Promise<boolean> {
    if (!(await ask('series.isAt', { folder: chosen }))) return false;
    opened.value = { folder: chosen };
    useShell().screen = 'studies';
    return true;
  }

  async function start(source: CaseText, plan: SeriesPlan): Promise<void> {
    opened.value = { folder: await ask('series.start', { ...source, plan }) };
  }

  function refresh(): void {
    if (folder.value) opened.value = { folder: folder.value };
  }

  return {
    ...{ job, isOfJob, fault, open, start, refresh },
    shown: computed(() => (answer.value?.folder === folder.value ? answer.value : undefined)),
    isBusy: computed(() => isUnderWay(job.value)),
  };
});
