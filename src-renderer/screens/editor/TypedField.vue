<!-- A text field that keeps what is typed while it has the focus, though the value that comes back may read otherwise. -->
<script setup lang="ts">
import { computed, ref, watch } from 'vue';

const { value = undefined, isNumeric } = defineProps<{ value?: unknown; isNumeric?: boolean }>();
const emit = defineEmits<{ typed: [value: string | number] }>();

const INFINITIES: Record<string, number> = { '.inf': Infinity, '-.inf': -Infinity };

function parse(text: string): string | number {
  if (!isNumeric) return text;
  return /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d{1,2})?$/i.test(text.trim())
    ? Number(text)
    : (INFINITIES[text] ?? text.trim());
}

const written = computed(
  () => Object.keys(INFINITIES).find((text) => INFINITIES[text] === value) ?? String(value ?? ''),
);
const text = ref(written.value);
watch(written, () => parse(text.value) === (value ?? '') || (text.value = written.value));
</script>

<template>
  <v-text-field
    v-model="text"
    autocomplete="off"
    spellcheck="false"
    @update:model-value="emit('typed', parse($event))"
  />
</template>
