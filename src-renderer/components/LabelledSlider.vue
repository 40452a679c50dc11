<!-- A slider over whole steps, with its value in words beside it. -->
<script setup lang="ts">
defineProps<{ label: string; steps: number; text: string }>();
const step = defineModel<number>({ required: true });
</script>

<template>
  <div class="row fill">
    <input
      v-model.number="step"
      type="range"
      class="fill"
      min="0"
      :max="steps"
      :aria-label="label"
      :aria-valuetext="text"
    />
    <span class="number">{{ text }}</span>
  </div>
</template>

<style scoped>
input {
  height: 24px;
  accent-color: rgb(var(--v-theme-primary));
}

span {
  min-width: 104px;
}
</style>
