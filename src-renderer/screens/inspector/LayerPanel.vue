<script setup lang="ts">
import { mdiCrosshairsGps } from '@mdi/js';
import { computed } from 'vue';
import {
  ERROR_MEASURES,
  LAYER_NAMES,
  type ErrorMeasure,
  type ErrorStatistics,
  type FrameStatistics,
  type Spread,
} from '../../../solver/verify/error-statistics.js';
import { layerChart } from '../../../src-shared/figures/inspection.js';
import { cutCharts, ROUNDING } from '../../../src-shared/figures/interface-errors.js';
import { capitalised } from '../../../src-shared/figures/summary-figures.js';
import { formatNumber } from '../../../src-shared/format.js';
import ChartView from '../../components/ChartView.vue';
import TableView from '../../components/TableView.vue';

const {
  frames,
  pooled,
  measure,
  time = undefined,
} = defineProps<{
  frames: FrameStatistics[];
  pooled: ErrorStatistics;
  measure: ErrorMeasure;
  time?: number;
}>();
defineEmits<{ visit: [spread: Spread] }>();

const layers = computed(() =>
  [...pooled.layers, pooled.whole].flatMap(({ [measure]: spread }, layer) =>
    spread ? [{ name: capitalised(LAYER_NAMES[layer] ?? 'all'), spread }] : [],
  ),
);
const withoutRounding = (value: number) => formatNumber(value > ROUNDING * pooled.whole[measure]!.max ? value : 0, 3);
const table = computed(() => ({
  heads: ['Layer', 'Root mean square', 'Maximum'],
  rows: layers.value.map(({ name, spread: { rms, max } }) => [name, ...[rms, max].map(withoutRounding)]),
}));
const charts = computed(() => [layerChart(frames, measure), ...cutCharts(pooled, measure)]);
</script>

<template>
  <h3>Over the whole run, in {{ ERROR_MEASURES[measure].unit }}</h3>
  <TableView v-slot="{ row }" :table label="Error by layer">
    <v-btn
      :icon="mdiCrosshairsGps"
      :aria-label="`Go to the maximum: ${layers[row].name}`"
      title="Go to this maximum"
      size="24"
      @click="$emit('visit', layers[row].spread)"
    />
  </TableView>
  <ChartView :charts :time class="fill" />
</template>
