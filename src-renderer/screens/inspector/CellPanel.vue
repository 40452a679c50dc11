<script setup lang="ts">
import type { ErrorMeasure } from '../../../solver/verify/error-statistics.js';
import type { InspectedCell } from '../../../solver/verify/inspection.js';
import type { Domain } from '../../../src-shared/field/domain.js';
import { cellFacts, elementTable, nodeTable } from '../../../src-shared/figures/inspection.js';
import FactList from '../../components/FactList.vue';
import TableView from '../../components/TableView.vue';

defineProps<{ cell: InspectedCell; measure: ErrorMeasure; domain: Domain }>();
</script>

<template>
  <p v-if="cell.elements.length === 0" class="quiet">This cell holds no fluid in this frame.</p>
  <div v-else class="column fill scroll" tabindex="0" role="group" aria-label="The chosen cell">
    <h3>{{ cell.isCut ? 'A cut cell' : 'A whole cell' }}, by its worst values</h3>
    <FactList :rows="cellFacts(cell)" />
    <TableView :table="nodeTable(cell, measure, domain)" label="Nodes" />
    <TableView :table="elementTable(cell)" label="Elements" />
  </div>
</template>
