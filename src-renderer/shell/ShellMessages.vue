<script setup lang="ts">
import FaultText from '../components/FaultText.vue';
import { useShell } from '../stores/shell.js';

const shell = useShell();
</script>

<template>
  <v-dialog
    v-if="shell.question"
    model-value
    width="460"
    :aria-label="shell.question.title"
    @update:model-value="shell.question.close()"
  >
    <v-card :title="shell.question.title" :text="shell.question.text">
      <v-card-actions>
        <v-btn @click="shell.question.close()">Cancel</v-btn>
        <v-btn
          v-for="choice in shell.question.choices"
          :key="choice"
          v-bind="choice === shell.question.choices.at(-1) ? { color: 'primary', variant: 'flat' } : {}"
          @click="shell.question.close(choice)"
        >
          {{ choice }}
        </v-btn>
      </v-card-actions>
    </v-card>
  </v-dialog>
  <v-dialog
    v-if="shell.fault"
    model-value
    width="560"
    aria-label="That did not work"
    @update:model-value="shell.fault = undefined"
  >
    <v-card title="That did not work">
      <v-card-text><FaultText :fault="shell.fault" /></v-card-text>
      <v-card-actions
        ><v-btn color="primary" variant="flat" @click="shell.fault = undefined">Close</v-btn></v-card-actions
      >
    </v-card>
  </v-dialog>
  <v-snackbar
    v-if="shell.note"
    :key="shell.note"
    model-value
    :text="shell.note"
    timeout="4000"
    @update:model-value="shell.note = ''"
  />
</template>
