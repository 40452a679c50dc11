<!-- What a file holds, in its own numbers. -->
<script setup lang="ts">
import { computed, defineAsyncComponent } from 'vue';
import { sizeOf } from '../../../solver/case/outline/bounds.js';
import type { ImportPreview } from '../../../src-shared/api/data.js';
import type { Chart } from '../../../src-shared/figures/chart.js';
import { formatCount, formatNumber } from '../../../src-shared/format.js';
import type { Box } from '../../drawing/stage.js';
import { boundsOfFile } from './file-bounds.js';

const ChartView = defineAsyncComponent(() => import('../../components/ChartView.vue'));
const SpatialView = defineAsyncComponent(() => import('../../components/SpatialView.vue'));

const { preview } = defineProps<{ preview: ImportPreview }>();
const bounds = computed(() => boundsOfFile(preview));

const caption = computed(() => {
  if (preview.kind === 'table') return `${formatCount(preview.columns[0].length)} rows`;
  const { min, max } = bounds.value;
  const size = max.map((end, axis) => formatNumber(end - min[axis])).join(' × ');
  if (preview.kind === 'surface')
    return `${formatCount(preview.triangles.length / 9)} triangles, ${size} in the file's unit`;
  return `${size} in the file's unit${preview.unit ? `, which is ${formatNumber(preview.unit)} m` : ''}`;
});

/** In a square of side 100, y upwards. */
const outline = computed(() => {
  if (preview.kind !== 'outline') return '';
  const { min, max } = bounds.value;
  const place = (value: number, axis: number) =>
    ((axis ? -100 : 100) * (value - (min[axis] + max[axis]) / 2)) / sizeOf(bounds.value);
  return preview.curves.map((curve) => `M${curve.map((point) => point.map(place).join(' ')).join('L')}`).join('');
});

function chartOf({ headings, columns: [x, ...others] }: ImportPreview & { kind: 'table' }): Chart {
  const heading = (column: number) => headings[column] || `Column ${column + 1}`;
  const series = others.map((y, index) => ({ name: heading(index + 1), x, y }));
  return { title: 'Lift table', x: { label: heading(0), unit: '' }, y: { label: heading(1), unit: '' }, series };
}
</script>

<template>
  <div class="column">
    <svg
      v-if="preview.kind === 'outline'"
      class="fill"
      viewBox="-54 -54 108 108"
      role="img"
      aria-label="The outline in the file"
    >
      <path :d="outline" fill="none" stroke="currentColor" stroke-width="1.5" vector-effect="non-scaling-stroke" />
    </svg>
    <SpatialView
      v-else-if="preview.kind === 'surface'"
      class="fill"
      :box="bounds as unknown as Box"
      :walls="preview.triangles"
    />
    <ChartView v-else class="fill" :charts="[chartOf(preview)]" />
    <p class="quiet">{{ caption }}</p>
  </div>
</template>
