<script setup lang="ts">
import { mdiFileChartOutline } from '@mdi/js';
import { ref } from 'vue';
import { fileNameOf } from '../../src-shared/format.js';
import { ask } from '../host/ask.js';
import { download } from '../host/download.js';
import { useShell } from '../stores/shell.js';

/** The folder is that of a run, a study or a sweep. */
const { folder, name } = defineProps<{ folder: string; name: string }>();
const isWriting = ref(false);

async function save(format: 'pdf' | 'html'): Promise<void> {
  const file = `${fileNameOf(name)}.${format}`;
  isWriting.value = true;
  const { bytes, notices } = await ask('result.report', { folder, format }).finally(() => (isWriting.value = false));
  download(file, bytes.slice());
  if (notices.length > 0) useShell().note = notices.join(' ');
}
</script>

<template>
  <v-menu>
    <template #activator="{ props }">
      <v-btn v-bind="props" :prepend-icon="mdiFileChartOutline" size="small" :loading="isWriting" text="Report" />
    </template>
    <v-list>
      <v-list-item title="Report as PDF" @click="save('pdf')" />
      <v-list-item title="Report as HTML" @click="save('html')" />
    </v-list>
  </v-menu>
</template>
