<script setup lang="ts">
import { defineAsyncComponent } from 'vue';
import type { Point } from '../../../src-shared/field/section.js';
import { traceLine } from '../../../src-shared/field/strokes.js';
import { toPixel } from '../../../src-shared/field/viewport.js';
import FieldView from '../../components/FieldView.vue';
import type { Aim } from '../../drawing/camera.js';
import { strokeOutlined, traceCircle, type Painter } from '../../drawing/canvas.js';
import { useAnswer } from '../../host/latest.js';
import type { Pane } from './panes.js';

const SpatialView = defineAsyncComponent(() => import('../../components/SpatialView.vue'));

const { pane, isSpatial, aim = undefined } = defineProps<{ pane: Pane; isSpatial: boolean; aim?: Aim }>();
const probe = defineModel<Point>('probe');
const line = defineModel<readonly [Point, Point]>('line');
const { answer: walls } = useAnswer('result.walls', () =>
  isSpatial ? { folder: pane.result.folder, frame: pane.frame } : undefined,
);

const overlay: Painter = (context, [view]) =>
  strokeOutlined(context, 2, () => {
    if (probe.value) traceCircle(context, toPixel(view, probe.value), 5);
    if (!line.value) return;
    traceCircle(context, toPixel(view, line.value[0]), 2);
    traceLine(
      context,
      line.value.map((end) => toPixel(view, end)),
    );
  });
</script>

<template>
  <SpatialView v-if="isSpatial" :box="pane.scene.domain" :walls :slice="pane.scene" :aim />
  <FieldView
    v-else
    :scene="pane.scene"
    :aim
    :overlay
    @pick="probe = $event"
    @line="(from: Point, to: Point) => (line = [from, to])"
  />
</template>
