import { shallowRef, watch } from 'vue';
import { middlePlane, type Domain } from '../../src-shared/field/domain.js';
import { FLAT } from '../../src-shared/field/section.js';

/** The slice that the user has chosen. It goes back to the middle when the domain becomes another. */
export function usePlane(domain: () => Domain | undefined) {
  const plane = shallowRef(FLAT);
  watch(
    () => JSON.stringify(domain()),
    () => (plane.value = domain() ? middlePlane(domain()!) : plane.value),
    { immediate: true, flush: 'sync' },
  );
  return plane;
}
