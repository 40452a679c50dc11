<script setup lang="ts">
import { mdiLockOutline, mdiTune } from '@mdi/js';
import type { Range } from '../../../src-shared/field/quantities.js';

/** The model is the fixed range, if there is one. */
const { shown, unit } = defineProps<{ shown: Range; unit: string }>();
const fixed = defineModel<Range>();

const rounded = (value: number) => Number(value.toPrecision(7));

function setEnd(end: number, text: string): void {
  if (text !== '' && Number.isFinite(Number(text)))
    fixed.value = end === 0 ? [Number(text), shown[1]] : [shown[0], Number(text)];
}
</script>

<template>
  <v-menu :close-on-content-click="false" location="start top" offset="50">
    <template #activator="{ props }">
      <v-btn
        v-bind="props"
        :icon="fixed ? mdiLockOutline : mdiTune"
        density="comfortable"
        aria-label="Colour range"
        title="Colour range"
      />
    </template>
    <v-sheet class="column pa-3" width="250" border rounded>
      <v-checkbox
        :model-value="!!fixed"
        label="Same range in every frame"
        @update:model-value="fixed = $event ? shown : undefined"
      />
      <v-text-field
        v-for="end in [1, 0]"
        :key="end"
        :model-value="rounded(shown[end])"
        :label="end ? 'Greatest' : 'Least'"
        :suffix="unit"
        :error-messages="end === 0 && shown[0] > shown[1] ? 'Make it less than the greatest.' : ''"
        type="number"
        step="any"
        @update:model-value="setEnd(end, $event)"
      />
    </v-sheet>
  </v-menu>
</template>
