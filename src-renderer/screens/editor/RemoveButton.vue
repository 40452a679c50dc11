<script setup lang="ts">
import { mdiTrashCanOutline } from '@mdi/js';

defineProps<{ what: string }>();
</script>

<template>
  <v-btn
    :icon="mdiTrashCanOutline"
    :aria-label="`Remove ${what}`"
    :title="`Remove ${what}`"
    size="30"
    rounded
    class="text-medium-emphasis"
  />
</template>
