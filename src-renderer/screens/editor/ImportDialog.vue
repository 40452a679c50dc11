<!-- Shows a file by itself and in the case, before the case is changed. -->
<script setup lang="ts">
import { computed, reactive, ref, watch } from 'vue';
import { sizeOf } from '../../../solver/case/outline/bounds.js';
import { setValue, valueIn } from '../../../src-shared/case-edits.js';
import { extentOf } from '../../../src-shared/field/domain.js';
import CaseDrawing from '../../components/CaseDrawing.vue';
import FaultAlert from '../../components/FaultAlert.vue';
import WarningList from '../../components/WarningList.vue';
import { useAnswer } from '../../host/latest.js';
import { useDocument } from '../../stores/document.js';
import { useShell } from '../../stores/shell.js';
import { boundsOfFile } from './file-bounds.js';
import FilePreview from './FilePreview.vue';
import { readFormData } from './form-data.js';
import type { ImportWish } from './form.js';

/** A shape that would be so many times the grid's size is not drawn in metres. */
const IMPLAUSIBLE_SIZE = 20;
const LENGTHS = ['m', 'cm', 'mm', 'µm', 'in'];
const UNIT_KEYS = {
  shape: [{ key: 'unit', label: 'Unit of the file', units: LENGTHS }],
  table: [
    { key: 'timeUnit', label: 'Unit of time or angle', units: ['s', 'ms', 'deg', 'rad'] },
    { key: 'liftUnit', label: 'Unit of lift', units: LENGTHS },
  ],
};

const { path, prepare = undefined, file, kind } = defineProps<ImportWish & { file: string; kind: 'shape' | 'table' }>();
const emit = defineEmits<{ close: [] }>();
const openCase = useDocument();
const title = `Import ${useShell().nameOf(file)}`;
const ownerPath = path.slice(0, -1);
const owner = valueIn(readFormData(openCase.current!.text), ownerPath) as Record<string, string> | undefined;
const units = reactive(Object.fromEntries(UNIT_KEYS[kind].map(({ key }) => [key, owner?.[key] ?? null])));
const { answer: imported, fault } = useAnswer('case.import', () => ({
  path: openCase.current!.path,
  target: file,
  kind,
}));

const isUnitGuessed = ref(false);
watch(imported, (answer) => {
  const [preview, domain] = [answer?.preview, openCase.facts?.domain];
  if (!preview || !domain || preview.kind === 'table' || units.unit || (preview.kind === 'outline' && preview.unit))
    return;
  isUnitGuessed.value = sizeOf(boundsOfFile(preview)) > IMPLAUSIBLE_SIZE * extentOf(domain);
  if (isUnitGuessed.value) units.unit = 'mm';
});

const candidate = computed(() => {
  if (!imported.value) return undefined;
  const { path: casePath, text: before } = openCase.current!;
  let text = setValue(prepare?.(before) ?? before, path, imported.value.reference);
  for (const [key, unit] of Object.entries(units)) {
    if (unit !== (owner?.[key] ?? null)) text = setValue(text, [...ownerPath, key], unit ?? undefined);
  }
  return { path: casePath, text };
});
const { answer: check } = useAnswer('case.check', () => candidate.value);

function accept(): void {
  openCase.edit(candidate.value!.text);
  emit('close');
}
</script>

<template>
  <v-dialog model-value width="1000" :aria-label="title" @update:model-value="emit('close')">
    <v-card :title>
      <div class="column px-6 scroll">
        <div v-if="imported" class="d-flex ga-6 views">
          <div class="column fill">
            <h3>In the file</h3>
            <FilePreview :preview="imported.preview" class="fill" />
          </div>
          <div class="column fill">
            <h3>In the case</h3>
            <CaseDrawing :source="candidate" class="fill" />
          </div>
        </div>
        <FaultAlert :fault="fault ?? check?.fault" />
        <v-alert v-if="isUnitGuessed && units.unit === 'mm'" type="info">
          The file names no unit, and in metres it would dwarf the grid, so millimetres are assumed. Check that below.
        </v-alert>
        <WarningList :warnings="check?.warnings ?? []" />
      </div>
      <v-card-actions class="px-6 py-4">
        <v-select
          v-for="{ key, label, units: items } in imported ? UNIT_KEYS[kind] : []"
          :key
          v-model="units[key]"
          :label
          :items
          placeholder="As the file says"
          persistent-placeholder
          clearable
          class="fixed"
          width="200"
        />
        <v-spacer />
        <v-btn @click="emit('close')">Cancel</v-btn>
        <v-btn color="primary" variant="flat" :disabled="!candidate" @click="accept">Use this file</v-btn>
      </v-card-actions>
    </v-card>
  </v-dialog>
</template>

<style scoped>
.views {
  height: 360px;
}
</style>
