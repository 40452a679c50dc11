<script setup lang="ts">
import type { Quantity } from '../../src-shared/field/quantities.js';
import { LAYERS, type FieldScene } from '../drawing/field.js';

defineProps<{ quantities: Quantity[]; withoutLayers?: boolean }>();
const quantity = defineModel<string>('quantity', { required: true });
const layers = defineModel<FieldScene['layers']>('layers', { required: true });
</script>

<template>
  <v-select
    v-model="quantity"
    :items="quantities.map(({ id, label }) => ({ value: id, title: label }))"
    label="Field"
    class="fixed"
    width="165"
  />
  <v-btn-toggle v-if="!withoutLayers" v-model="layers" multiple class="fixed" role="group" aria-label="Layers">
    <v-btn
      v-for="layer in LAYERS"
      :key="layer"
      :value="layer"
      :text="layer"
      :aria-pressed="layers.includes(layer)"
      size="small"
    />
  </v-btn-toggle>
</template>
