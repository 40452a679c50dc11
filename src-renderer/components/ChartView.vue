<script setup lang="ts">
import { mdiTrayArrowDown } from '@mdi/js';
import { computed, ref } from 'vue';
import VChart from 'vue-echarts';
import { nearestIndex } from '../../src-shared/field/domain.js';
import { chartOption, type Chart } from '../../src-shared/figures/chart.js';
import { fileNameOf } from '../../src-shared/format.js';
import { useColours } from '../drawing/colours.js';
import { download } from '../host/download.js';
import { CHART_FILES } from './chart-files.js';

/** Offers a choice where there are several charts. `time` is marked in those of a history. */
const { charts, time = undefined } = defineProps<{ charts: Chart[]; time?: number }>();
const colours = useColours();
const wanted = ref('');
const chart = computed(() => charts.find(({ title }) => title === wanted.value) ?? charts[0]);
const cursor = computed(() => {
  const { times } = chart.value;
  return times && time !== undefined ? nearestIndex(times, time) : undefined;
});
const option = computed(() => chartOption(chart.value, colours.value.chart, { cursor: cursor.value }));

async function save(extension: keyof typeof CHART_FILES): Promise<void> {
  download(`${fileNameOf(chart.value.title)}.${extension}`, await CHART_FILES[extension](chart.value));
}
</script>

<template>
  <div class="column">
    <div class="row">
      <v-select
        v-if="charts.length > 1"
        class="fill"
        :model-value="chart.title"
        :items="charts.map(({ title }) => title)"
        label="Chart"
        @update:model-value="wanted = $event"
      />
      <h3 v-else class="fill">{{ chart.title }}</h3>
      <v-menu>
        <template #activator="{ props }">
          <v-btn
            v-bind="props"
            :icon="mdiTrayArrowDown"
            density="comfortable"
            aria-label="Export chart"
            title="Export chart"
          />
        </template>
        <v-list>
          <v-list-item
            v-for="(_, extension) in CHART_FILES"
            :key="extension"
            :title="`Chart as ${extension.toUpperCase()}`"
            @click="save(extension)"
          />
        </v-list>
      </v-menu>
    </div>
    <div class="fill" role="img" :aria-label="`Chart: ${chart.title}`">
      <VChart :key="`${chart.title} ${chart.series.length}`" :option autoresize />
    </div>
  </div>
</template>
