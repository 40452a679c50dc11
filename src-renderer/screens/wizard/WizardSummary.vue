<script setup lang="ts">
import { computed } from 'vue';
import type { CaseText } from '../../../src-shared/api/data.js';
import { formatCount, formatDuration, formatNumber } from '../../../src-shared/format.js';
import CaseEstimates from '../../components/CaseEstimates.vue';
import FaultAlert from '../../components/FaultAlert.vue';
import WarningList from '../../components/WarningList.vue';
import { useAnswer } from '../../host/latest.js';
import { LAMINAR_LIMIT } from './common.js';
import { useWizard } from './store.js';

const { source } = defineProps<{ source: CaseText }>();
const wizard = useWizard();
const reynolds = computed(() => wizard.current.reynolds(wizard.reading.values));
const { answer: check } = useAnswer('case.check', () => source);
const facts = computed(() => check.value?.facts);
const { answer: seconds, fault } = useAnswer('case.time', () => facts.value && { ...source, steps: facts.value.steps });
const { answer: findings } = useAnswer('case.survey', () => facts.value && source);

const more = computed(() => [
  [
    'Reynolds number',
    reynolds.value.value < 100 ? formatNumber(reynolds.value.value, 2) : formatCount(reynolds.value.value),
  ],
  [
    'Expected time',
    seconds.value !== undefined ? `about ${formatDuration(seconds.value)}` : fault.value ? 'unknown' : 'measuring…',
  ],
]);
</script>

<template>
  <FaultAlert :fault="check?.fault ?? fault" />
  <template v-if="facts">
    <CaseEstimates :facts :more />
    <p class="quiet">
      The Reynolds number is that of the {{ reynolds.basis }}. The time comes from solving the first steps on this
      computer.
    </p>
  </template>
  <v-alert v-if="reynolds.value > LAMINAR_LIMIT" type="info">
    At this Reynolds number the flow is turbulent, so the case uses the k-ω SST model.
  </v-alert>
  <WarningList :warnings="[...(check?.warnings ?? []), ...(findings ?? []).filter(({ isLasting }) => isLasting)]" />
</template>
