<script setup lang="ts">
import { computed } from 'vue';
import type { Quantity, Range } from '../../src-shared/field/quantities.js';
import { colourOf } from '../../src-shared/field/raster.js';
import { digitsFor, formatNumber, roundTicks } from '../../src-shared/format.js';

/** A round value keeps this share of the bar away from the ends, which have labels of their own. */
const CLEARANCE = 0.07;

const { quantity, range } = defineProps<{ quantity: Quantity; range: Range }>();

const gradient = `linear-gradient(to top, ${Array.from({ length: 17 }, (_, index) => colourOf(index / 16))})`;
const labels = computed(() => {
  const [least, greatest] = range;
  const span = greatest - least;
  const digits = digitsFor(Math.max(-least, greatest), span);
  const label = (value: number, share: number, beyond = '') => {
    const number = formatNumber(Math.abs(value) < 1e-5 * span ? 0 : value, digits);
    // Spikes are left out of the range, so its ends are not the extremes.
    return { share, text: quantity.hasSpikes && number !== '0' ? beyond + number : number };
  };
  const inner = roundTicks(least, greatest, 7).map((value) => label(value, (value - least) / span));
  return [
    label(least, 0, '≤'),
    label(greatest, 1, '≥'),
    ...inner.filter(({ share }) => Math.abs(share - 0.5) < 0.5 - CLEARANCE),
  ];
});
</script>

<template>
  <div
    class="colour-bar column fixed"
    role="img"
    :aria-label="`${quantity.label} from ${labels[0].text} to ${labels[1].text} ${quantity.unit}`"
  >
    <span class="quiet">{{ quantity.unit }}</span>
    <div class="bar fill" :style="{ background: gradient }">
      <span
        v-for="({ share, text }, index) in labels"
        :key="index"
        class="number"
        :style="{ bottom: `${100 * share}%` }"
        >{{ text }}</span
      >
    </div>
  </div>
</template>

<style scoped>
.colour-bar {
  width: 80px;
  padding: 4px 0 38px;
  font-size: 0.86rem;
}

.bar {
  position: relative;
  width: 13px;
  margin-top: 4px;
  border-radius: 2px;
}

.bar span {
  position: absolute;
  left: 18px;
  transform: translateY(50%);
}
</style>
