import { defineStore } from 'pinia';
import { computed, reactive, ref } from 'vue';
import { initialEntries, readEntries, WIZARDS } from './wizards.js';

/** The wizard in use. Each keeps its entries while another is tried. */
export const useWizard = defineStore('wizard', () => {
  const id = ref(WIZARDS[0].id);
  const page = ref(0);
  const allEntries = reactive(Object.fromEntries(WIZARDS.map((wizard) => [wizard.id, initialEntries(wizard)])));
  const current = computed(() => WIZARDS.find((wizard) => wizard.id === id.value)!);
  const entries = computed(() => allEntries[id.value]);

  function choose(next: string): void {
    id.value = next;
    page.value = 0;
  }

  return { current, page, entries, reading: computed(() => readEntries(current.value, entries.value)), choose };
});
