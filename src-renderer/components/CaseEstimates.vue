<script setup lang="ts">
import { computed } from 'vue';
import type { CaseFacts } from '../../src-shared/api/data.js';
import { formatBytes, formatCount } from '../../src-shared/format.js';
import FactList from './FactList.vue';

const { facts, more } = defineProps<{ facts: CaseFacts; more: string[][] }>();
const rows = computed(() => [
  ['Cells', facts.grid.map((nodes) => formatCount(nodes.length - 1)).join(' × ')],
  ['Nodes', formatCount(facts.nodes)],
  ['Memory', `about ${formatBytes(facts.bytes)}`],
  ['Steps', `about ${formatCount(facts.steps)}`],
  ...more,
]);
</script>

<template>
  <FactList :rows />
</template>
