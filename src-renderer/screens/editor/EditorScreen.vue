<script setup lang="ts">
import { mdiRedo, mdiUndo } from '@mdi/js';
import { useTemplateRef } from 'vue';
import { formatBytes, formatCount, formatDiffusion } from '../../../src-shared/format.js';
import CaseDrawing from '../../components/CaseDrawing.vue';
import FaultAlert from '../../components/FaultAlert.vue';
import WarningList from '../../components/WarningList.vue';
import { useDocument } from '../../stores/document.js';
import { useShell } from '../../stores/shell.js';
import CaseForm from './CaseForm.vue';
import CaseTextEditor from './CaseTextEditor.vue';

const shell = useShell();
const openCase = useDocument();
const text = useTemplateRef('text');
</script>

<template>
  <div class="screen">
    <div class="panel fill pl-1"><CaseForm class="fill" @turn="text!.scrollToKey($event)" /></div>
    <div class="column fill">
      <div class="panel fill ga-1 pa-2">
        <div class="row ga-1 pl-1">
          <h2 class="text-truncate" :title="openCase.current!.path">{{ shell.nameOf(openCase.current!.path) }}</h2>
          <span v-if="openCase.facts" class="quiet fixed ml-2" role="status">
            Valid: {{ formatCount(openCase.facts.nodes) }} nodes, about {{ formatBytes(openCase.facts.bytes) }}
          </span>
          <v-spacer />
          <v-btn
            :icon="mdiUndo"
            size="30"
            rounded
            aria-label="Undo"
            title="Undo (Ctrl+Z)"
            :disabled="!openCase.canUndo"
            @click="openCase.undo"
          />
          <v-btn
            :icon="mdiRedo"
            size="30"
            rounded
            aria-label="Redo"
            title="Redo (Ctrl+Y)"
            :disabled="!openCase.canRedo"
            @click="openCase.redo"
          />
        </div>
        <CaseTextEditor ref="text" class="fill" />
        <div class="column scroll remarks">
          <FaultAlert :fault="openCase.fault">
            <v-btn
              v-if="openCase.fault?.place?.line && openCase.fault.place.file === openCase.current!.path"
              size="small"
              variant="outlined"
              class="mt-1"
              @click="text!.goToFault()"
            >
              Go to the line
            </v-btn>
          </FaultAlert>
          <p v-if="openCase.facts" class="quiet pl-1">
            Numerical diffusion: {{ formatDiffusion(openCase.facts.diffusion) }}
          </p>
          <WarningList :warnings="openCase.warnings" />
        </div>
      </div>
      <div class="panel drawing pa-2"><CaseDrawing :source="openCase.source" class="fill" /></div>
    </div>
  </div>
</template>

<style scoped>
.remarks {
  flex: none;
  max-height: 40%;
}

.drawing {
  flex: 0 0 38%;
}
</style>
