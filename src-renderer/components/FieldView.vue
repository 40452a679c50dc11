<script setup lang="ts">
import type { Painter } from '../drawing/canvas.js';
import { useColours } from '../drawing/colours.js';
import { drawField, type FieldScene } from '../drawing/field.js';
import PlaneView from './PlaneView.vue';

const { scene } = defineProps<{ scene: FieldScene }>();
const colours = useColours();
const paint: Painter = (context, views) => drawField(context, views, scene, colours.value);
</script>

<template>
  <PlaneView :domain="scene.domain" :plane="scene.section.plane" :label="`${scene.quantity.label} field`" :paint />
</template>
