<!-- Names that the user chooses, each with its value. -->
<script setup lang="ts">
import { mdiPlus } from '@mdi/js';
import { computed, ref } from 'vue';
import { useForm, type NodeProps } from './form.js';
import RemoveButton from './RemoveButton.vue';
import { isData } from './schema.js';
import TypedField from './TypedField.vue';

const { path, value = undefined } = defineProps<NodeProps>();
const form = useForm();
const entries = computed(() => (isData(value) ? value : {}));
const name = ref('');
const nameFault = computed(() => (Object.hasOwn(entries.value, name.value) ? 'This name is taken.' : ''));

function add(): void {
  if (name.value === '' || nameFault.value) return;
  form.set([...path, name.value], 1);
  name.value = '';
}
</script>

<template>
  <div v-for="(entry, key) in entries" :key class="d-flex ga-1 wide">
    <TypedField
      :label="key"
      :value="entry"
      is-numeric
      :error-messages="form.errorAt([...path, key])"
      @typed="form.set([...path, key], $event)"
    />
    <RemoveButton :what="key" class="mt-1" @click="form.set([...path, key], undefined)" />
  </div>
  <div class="d-flex ga-2 wide">
    <v-text-field v-model.trim="name" label="New name" :error-messages="nameFault" @keydown.enter="add" />
    <v-btn :prepend-icon="mdiPlus" variant="outlined" height="40" :disabled="name === '' || !!nameFault" @click="add"
      >Add</v-btn
    >
  </div>
</template>
