<script setup lang="ts">
import { extentOf, middlePlane, type Domain } from '../../src-shared/field/domain.js';
import { AXIS_NAMES, type Plane } from '../../src-shared/field/section.js';
import { formatIn, lengthUnit } from '../../src-shared/format.js';
import LabelledSlider from './LabelledSlider.vue';

const STEPS = 200;

const { domain } = defineProps<{ domain: Domain }>();
const plane = defineModel<Plane>({ required: true });

const span = () => domain.max[plane.value.axis] - domain.min[plane.value.axis];
function move(step: number): void {
  const { axis } = plane.value;
  const position = domain.min[axis] + (span() * step) / STEPS;
  plane.value = { axis, position: Math.abs(position) < 1e-9 * span() ? 0 : position };
}
</script>

<template>
  <div v-if="domain.space === '3d'" class="row">
    Slice
    <v-btn-toggle
      :model-value="plane.axis"
      mandatory
      class="fixed"
      role="group"
      aria-label="Slice across"
      @update:model-value="plane = middlePlane(domain, $event)"
    >
      <v-btn
        v-for="(name, axis) in AXIS_NAMES"
        :key="name"
        :text="name"
        :aria-label="`Slice across ${name}`"
        :aria-pressed="axis === plane.axis"
        size="small"
        min-width="34"
      />
    </v-btn-toggle>
    <LabelledSlider
      label="Slice position"
      :steps="STEPS"
      :text="`${AXIS_NAMES[plane.axis]} = ${formatIn(plane.position, lengthUnit(extentOf(domain)))}`"
      :model-value="Math.round((STEPS * (plane.position - domain.min[plane.axis])) / span())"
      @update:model-value="move"
    />
  </div>
</template>
