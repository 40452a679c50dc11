<script setup lang="ts">
import { computed } from 'vue';
import type { Quantity, Range } from '../../src-shared/field/quantities.js';
import { colourOf } from '../../src-shared/field/raster.js';
import { digitsFor, formatNumber } from '../../src-shared/format.js';

const { quantity, range } = defineProps<{ quantity: Quantity; range: Range }>();

const gradient = `linear-gradient(to top, ${Array.from({ length: 17 }, (_, index) => colourOf(index / 16))})`;
const labels = computed(() => {
  const [least, greatest] = range;
  const step = (greatest - least) / 4;
  const digits = digitsFor(Math.max(-least, greatest), 4 * step);
  const values = [4, 3, 2, 1, 0].map((index) => least + index * step);
  return values.map((value) => formatNumber(Math.abs(value) < 1e-4 * step ? 0 : value, digits));
});
</script>

<template>
  <div
    class="colour-bar column fixed"
    role="img"
    :aria-label="`${quantity.label} from ${labels[4]} to ${labels[0]} ${quantity.unit}`"
  >
    <span class="quiet">{{ quantity.unit }}</span>
    <div class="d-flex ga-2 fill">
      <div class="bar" :style="{ background: gradient }" />
      <div class="d-flex flex-column justify-space-between">
        <span v-for="(label, index) in labels" :key="index" class="number">{{ label }}</span>
      </div>
    </div>
  </div>
</template>

<style scoped>
.colour-bar {
  width: 80px;
  padding: 4px 0 32px;
  font-size: 0.86rem;
}

.bar {
  flex: none;
  width: 13px;
  margin: 8px 0;
  border-radius: 2px;
}
</style>
