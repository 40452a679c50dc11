<script setup lang="ts">
defineProps<{ warnings: readonly { message: string }[] }>();
</script>

<template>
  <v-alert v-for="({ message }, index) in warnings" :key="index" type="warning" :text="message" />
</template>
