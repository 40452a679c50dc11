<script setup lang="ts">
import type { Fault } from '../../src-shared/api/data.js';
import FaultText from './FaultText.vue';

defineProps<{ fault?: Fault }>();
</script>

<template>
  <v-alert v-if="fault" type="error">
    <FaultText :fault />
    <slot />
  </v-alert>
</template>
