<!-- A table of text. The slot adds a control to the end of each row. -->
<script setup lang="ts">
import type { TextTable } from '../../src-shared/figures/summary-figures.js';

defineProps<{ table: TextTable; label: string }>();
</script>

<template>
  <table v-if="table.rows.length > 0" :aria-label="label">
    <thead>
      <tr>
        <th v-for="(head, column) in table.heads" :key="column" scope="col" class="quiet">{{ head }}</th>
        <td v-if="$slots.default" />
      </tr>
    </thead>
    <tbody>
      <tr v-for="([first, ...cells], row) in table.rows" :key="row">
        <th scope="row">{{ first }}</th>
        <td v-for="(cell, column) in cells" :key="column" class="number">{{ cell }}</td>
        <td v-if="$slots.default"><slot :row /></td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
table {
  width: 100%;
  border-spacing: 0;
  font-size: 0.92rem;
}

th,
td {
  padding: 2px 0 2px 10px;
  font-weight: normal;
  text-align: right;
}

th:first-child {
  padding-left: 0;
  text-align: left;
}

tbody tr > * {
  border-top: var(--line);
}
</style>
