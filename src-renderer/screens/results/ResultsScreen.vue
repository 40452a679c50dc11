<script setup lang="ts">
import { mdiClose, mdiCompareHorizontal, mdiRotate3dVariant, mdiTrayArrowDown } from '@mdi/js';
import { computed, ref, shallowRef, watch } from 'vue';
import { coverSameSpace } from '../../../src-shared/field/domain.js';
import type { Point } from '../../../src-shared/field/section.js';
import { compareCharts, RUN_LETTERS } from '../../../src-shared/figures/chart.js';
import { historyCharts } from '../../../src-shared/figures/history.js';
import { fileNameOf, formatIn, timeUnit } from '../../../src-shared/format.js';
import { chooseResult, resumeRun } from '../../actions.js';
import ChartView from '../../components/ChartView.vue';
import ColourBar from '../../components/ColourBar.vue';
import FaultAlert from '../../components/FaultAlert.vue';
import FieldControls from '../../components/FieldControls.vue';
import PlanePicker from '../../components/PlanePicker.vue';
import ReportMenu from '../../components/ReportMenu.vue';
import { freshAim } from '../../drawing/camera.js';
import { ask } from '../../host/ask.js';
import { download } from '../../host/download.js';
import { useResults } from '../../stores/results.js';
import { useShell } from '../../stores/shell.js';
import { usePanes, type Pane } from './panes.js';
import PlaybackBar from './PlaybackBar.vue';
import ProbePanel from './ProbePanel.vue';
import RangeMenu from './RangeMenu.vue';
import ResultPane from './ResultPane.vue';
import SummaryPanel from './SummaryPanel.vue';

const shell = useShell();
const results = useResults();
const first = computed(() => results.shown[0]);
const tab = ref('Histories');
const isTurnable = ref(false);
const isExporting = ref(false);
const probe = shallowRef<Point>();
const line = shallowRef<readonly [Point, Point]>();
const { frame, isPlaying, quantityId, layers, fixedRange, plane, spatialDomain, quantities, panes, fault } = usePanes(
  () => results.shown,
  () => tab.value === 'Probe' && probe.value !== undefined,
);
watch([probe, line], () => (probe.value || line.value) && (tab.value = 'Probe'));
watch(
  () => plane.value.axis,
  () => (probe.value = line.value = undefined),
);
const sharedAim = shallowRef(freshAim());
watch([first, () => plane.value.axis], () => (sharedAim.value = freshAim(sharedAim.value.eye)));
const aimOf = ({ result }: Pane) => (coverSameSpace(result.domain, first.value.domain) ? sharedAim.value : undefined);

const doubts = computed(() => results.shown.reduce((sum, { warnings }) => sum + warnings.length, 0));
const charts = computed(() => {
  const [own, other] = results.shown.map(({ history, domain }) => historyCharts(history, domain.space));
  return other ? compareCharts(own, other) : own;
});
const caption = ({ result: { folder, times }, frame: shown }: Pane) =>
  `${shell.nameOf(folder)}, t = ${formatIn(times[shown], timeUnit(first.value.times.at(-1)!))}`;

async function compare(): Promise<void> {
  const folder = await chooseResult();
  if (folder) await results.compareWith(folder);
}

async function exportVtk(only?: number): Promise<void> {
  const { folder, title } = first.value;
  isExporting.value = true;
  const bytes = await ask('result.export', { folder, frame: only }).finally(() => (isExporting.value = false));
  download(`${fileNameOf(title)}-${only === undefined ? 'vtk.zip' : `${only}.vtu`}`, bytes.slice());
}
</script>

<template>
  <div class="screen">
    <div class="panel fill">
      <div class="row">
        <h2 class="text-truncate" :title="first.folder">{{ first.title }}</h2>
        <v-chip v-if="first.status !== 'finished'" color="warning" size="small" class="fixed"
          >Incomplete: {{ first.status }}</v-chip
        >
        <v-btn v-if="first.status === 'interrupted'" size="small" color="primary" @click="resumeRun(first.folder)"
          >Resume</v-btn
        >
        <v-chip v-if="doubts > 0" color="warning" size="small" class="fixed" @click="tab = 'Summary'">
          {{ doubts }} {{ doubts > 1 ? 'warnings' : 'warning' }}
        </v-chip>
        <v-spacer />
        <v-btn v-if="results.shown.length > 1" :prepend-icon="mdiClose" size="small" @click="results.compareWith()"
          >End comparison</v-btn
        >
        <v-btn v-else :prepend-icon="mdiCompareHorizontal" size="small" @click="compare">Compare…</v-btn>
        <ReportMenu :folder="first.folder" :name="first.title" />
        <v-menu>
          <template #activator="{ props }">
            <v-btn v-bind="props" :prepend-icon="mdiTrayArrowDown" size="small" :loading="isExporting"
              >Export VTK</v-btn
            >
          </template>
          <v-list>
            <v-list-item title="This frame (.vtu)" @click="exportVtk(frame)" />
            <v-list-item title="All frames (.pvd and .vtu, zipped)" @click="exportVtk()" />
          </v-list>
        </v-menu>
      </div>
      <div class="row">
        <FieldControls
          v-model:quantity="quantityId"
          v-model:layers="layers"
          :quantities
          :without-layers="isTurnable && !!spatialDomain"
        />
        <v-spacer />
        <v-btn
          v-if="spatialDomain"
          :prepend-icon="mdiRotate3dVariant"
          :active="isTurnable"
          :aria-pressed="isTurnable"
          size="small"
          variant="outlined"
          @click="isTurnable = !isTurnable"
          >3D view</v-btn
        >
        <RangeMenu
          v-if="panes.length > 0"
          v-model="fixedRange"
          :shown="panes[0].scene.range"
          :unit="panes[0].scene.quantity.unit"
        />
      </div>
      <PlanePicker v-if="spatialDomain" v-model="plane" :domain="spatialDomain" />
      <FaultAlert :fault />
      <div class="d-flex ga-2 fill">
        <div v-for="(pane, index) in panes" :key="index" class="column ga-0 fill">
          <p v-if="panes.length > 1" class="quiet text-truncate">
            <b>{{ RUN_LETTERS[index] }}</b> {{ caption(pane) }}
          </p>
          <ResultPane
            v-model:probe="probe"
            v-model:line="line"
            :pane
            :aim="aimOf(pane)"
            :is-spatial="isTurnable && pane.scene.domain.space === '3d'"
            class="fill"
          />
        </div>
        <ColourBar v-if="panes.length > 0" :quantity="panes[0].scene.quantity" :range="panes[0].scene.range" />
      </div>
      <PlaybackBar
        v-model="frame"
        v-model:playing="isPlaying"
        :times="first.times"
        :history="first.history"
        :shown-frame="panes[0]?.frame"
      />
    </div>
    <div class="panel side pt-1">
      <v-tabs v-model="tab" color="primary" density="compact" grow class="fixed">
        <v-tab v-for="name in ['Histories', 'Probe', 'Summary']" :key="name" :value="name" :text="name" />
      </v-tabs>
      <!-- With v-show on the chart itself, Vue would render it again for every frame. -->
      <div v-if="charts.length > 0" v-show="tab === 'Histories'" class="column fill">
        <ChartView :charts :time="isPlaying ? undefined : first.times[frame]" class="fill" />
      </div>
      <ProbePanel v-if="tab === 'Probe' && panes.length > 0" :panes :quantities :probe :line />
      <SummaryPanel v-if="tab === 'Summary'" :results="results.shown" />
    </div>
  </div>
</template>
