<!-- A text field, which takes units, and a slider over the parameter's usual values. -->
<script setup lang="ts">
import { computed } from 'vue';
import type { Parameter } from '../../../solver/lab/parameters.js';
import { formatNumber } from '../../../src-shared/format.js';

const { parameter, error = undefined } = defineProps<{ parameter: Parameter; error?: string }>();
const text = defineModel<string>({ required: true });
const unit = computed(() => parameter.unit.replace('^2', '²').replace('^3', '³'));
const stops = computed(() => parameter.stops ?? []);
const stop = computed({
  get: () =>
    Math.max(
      0,
      stops.value.findLastIndex((value) => value <= Number(text.value)),
    ),
  set: (index) => (text.value = formatNumber(stops.value[index])),
});
</script>

<template>
  <div class="column ga-0">
    <v-text-field
      v-model="text"
      :label="parameter.label"
      :suffix="Number.isNaN(Number(text)) ? '' : unit"
      :error-messages="error"
      :max-errors="1"
      spellcheck="false"
    />
    <input
      v-if="stops.length > 0"
      v-model.number="stop"
      type="range"
      min="0"
      :max="stops.length - 1"
      :aria-label="parameter.label"
      :aria-valuetext="text"
    />
  </div>
</template>

<style scoped>
input {
  height: 18px;
  margin: 2px 0 0;
  accent-color: rgb(var(--v-theme-primary));
}
</style>
