<script setup lang="ts">
import { computed } from 'vue';
import type { Fault } from '../../src-shared/api/data.js';
import { useDocument } from '../stores/document.js';

const { fault } = defineProps<{ fault: Fault }>();
const openCase = useDocument();
const place = computed(() => {
  const { file, line, key } = fault.place ?? {};
  return [file !== openCase.current?.path && file, line && `line ${line}`, key].filter(Boolean).join(', ');
});
</script>

<template>
  <p v-if="place" class="quiet">{{ place }}</p>
  <p>{{ fault.problem }} {{ fault.remedy }}</p>
</template>

<style scoped>
p {
  overflow-wrap: anywhere;
}
</style>
