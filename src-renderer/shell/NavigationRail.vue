<script setup lang="ts">
import { isAvailable, SCREENS } from '../screens.js';
import { useShell } from '../stores/shell.js';

const shell = useShell();
</script>

<template>
  <nav aria-label="Screens">
    <button
      v-for="(screen, index) in SCREENS"
      :key="screen.id"
      :disabled="!isAvailable(screen)"
      :aria-label="screen.label"
      :aria-current="screen.id === shell.screen ? 'page' : undefined"
      :title="`Alt+${index + 1}`"
      @click="shell.screen = screen.id"
    >
      <v-badge :model-value="!!screen.badge?.()" :content="screen.badge?.()" color="primary" offset-x="-6">
        <v-icon :icon="screen.icon" size="22" />
      </v-badge>
      {{ screen.label }}
    </button>
  </nav>
</template>

<style scoped>
nav {
  display: flex;
  flex-direction: column;
  gap: 4px;
  padding: 10px 5px;
  border-right: var(--line);
  background: rgb(var(--v-theme-surface));
}

button {
  display: grid;
  justify-items: center;
  gap: 3px;
  padding: 9px 0 7px;
  border: 0;
  border-radius: 8px;
  background: none;
  color: inherit;
  font: inherit;
  font-size: 0.86rem;
}

button:enabled:hover {
  background: rgba(var(--v-theme-primary), 0.07);
  cursor: pointer;
}

button:disabled {
  opacity: 0.35;
}

nav button[aria-current] {
  background: rgba(var(--v-theme-primary), 0.14);
  color: rgb(var(--v-theme-primary));
  font-weight: 600;
}
</style>
