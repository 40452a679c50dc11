<!-- A frame round the parts of one key. -->
<script setup lang="ts">
import RemoveButton from './RemoveButton.vue';

defineProps<{ title: string; isBare?: boolean; onRemove?: () => void }>();
</script>

<template>
  <div class="wide fields" :class="{ box: !isBare }" role="group" :aria-label="title">
    <div v-if="!isBare" class="row wide head">
      <h3 class="fill text-truncate">{{ title }}</h3>
      <RemoveButton v-if="onRemove" :what="title" @click="onRemove" />
    </div>
    <slot />
  </div>
</template>

<style scoped>
.fields {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: 12px 8px;
  align-items: start;
}

.fields :deep(.wide) {
  grid-column: 1 / -1;
}

.box {
  padding: 4px 8px 10px;
  border: var(--line);
  border-radius: 6px;
}

.head {
  height: 30px;
  margin-bottom: -6px;
}
</style>
