<script setup lang="ts">
import { mdiPause, mdiPlay } from '@mdi/js';
import { computed, onDeactivated, ref, watch } from 'vue';
import type { History } from '../../../src-shared/api/data.js';
import { crankDegreesAt } from '../../../src-shared/figures/history.js';
import { formatIn, timeUnit } from '../../../src-shared/format.js';
import LabelledSlider from '../../components/LabelledSlider.vue';

const RATES = [2, 5, 10, 20, 30, 60];
const FASTEST_DEFAULT = 30;

/** `shownFrame` is the one on the screen. Playback waits for it, so it skips nothing. */
const {
  times,
  history,
  shownFrame = undefined,
} = defineProps<{ times: number[]; history: History; shownFrame?: number }>();
const frame = defineModel<number>({ required: true });
const isPlaying = defineModel<boolean>('playing', { required: true });
const rate = ref(RATES.find((candidate) => 5 * candidate >= times.length || candidate === FASTEST_DEFAULT)!);
const degrees = computed(() => crankDegreesAt(history, times));
let lastAdvance = 0;

watch([isPlaying, () => shownFrame === frame.value && frame.value], ([playing, settled], _, onCleanup) => {
  if (!playing || settled === false) return;
  const timer = setTimeout(
    () => {
      lastAdvance = performance.now();
      frame.value = (frame.value + 1) % times.length;
    },
    lastAdvance + 1000 / rate.value - performance.now(),
  );
  onCleanup(() => clearTimeout(timer));
});
onDeactivated(() => (isPlaying.value = false));
</script>

<template>
  <div class="row">
    <v-btn
      :icon="isPlaying ? mdiPause : mdiPlay"
      :aria-label="isPlaying ? 'Pause' : 'Play'"
      :disabled="times.length < 2"
      color="primary"
      variant="tonal"
      size="34"
      @click="isPlaying = !isPlaying"
    />
    <LabelledSlider
      v-model="frame"
      label="Frame"
      :steps="times.length - 1"
      :text="`t = ${formatIn(times[frame], timeUnit(times.at(-1)!))}`"
    />
    <span v-if="degrees" class="number crank">Crank {{ Math.round(degrees[frame]) }}°</span>
    <v-select v-model="rate" :items="RATES" label="Frames/s" class="fixed" width="96" />
  </div>
</template>

<style scoped>
.crank {
  min-width: 88px;
}
</style>
