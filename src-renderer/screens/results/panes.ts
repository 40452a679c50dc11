import { computed, ref, shallowRef, watch } from 'vue';
import type { ResultFacts } from '../../../src-shared/api/data.js';
import { nearestIndex } from '../../../src-shared/field/domain.js';
import { quantitiesOf, rangeOf, type Range } from '../../../src-shared/field/quantities.js';
import { memoised } from '../../../src-shared/field/section.js';
import type { FieldScene } from '../../drawing/field.js';
import { usePlane } from '../../drawing/plane.js';
import { useLatest } from '../../host/latest.js';
import { sectionReader } from './sections.js';

/** One result as it is on show. */
export interface Pane {
  result: ResultFacts;
  frame: number;
  scene: FieldScene;
}

/** What the user has chosen to see of the results, and the panes that follow from it. They share one colour range. */
export function usePanes(results: () => ResultFacts[]) {
  const readerOf = memoised(sectionReader);
  const frame = ref(results()[0].times.length - 1);
  const isPlaying = ref(false);
  const quantityId = ref('speed');
  const layers = ref<FieldScene['layers']>(['Streamlines']);
  const fixedRange = shallowRef<Range>();
  const spatialDomain = computed(() => results().find(({ domain }) => domain.space === '3d')?.domain);
  const plane = usePlane(() => spatialDomain.value);
  watch(quantityId, () => (fixedRange.value = undefined));

  /** Every result shows the frame that is nearest in time to the first one's. */
  const read = (shown: ResultFacts[], first: number) =>
    Promise.all(
      shown.map(async (result) => {
        const nearest = nearestIndex(result.times, shown[0].times[first]);
        return { result, frame: nearest, section: await readerOf(result)(nearest, plane.value) };
      }),
    );
  const { answer: loaded, fault } = useLatest(
    () => ({ shown: results(), first: frame.value, plane: plane.value }),
    ({ shown, first }) => {
      const sections = read(shown, first);
      // The next frame travels while this one is drawn. If it is damaged, its own turn will say so.
      if (isPlaying.value) read(shown, (first + 1) % shown[0].times.length).catch(() => undefined);
      return sections;
    },
  );
  watch(fault, () => (isPlaying.value = false));

  const quantities = computed(() => {
    const all = (loaded.value ?? []).map(({ section }) => Object.keys(section.fields));
    const shared = (all[0] ?? []).filter((name) => all.every((names) => names.includes(name)));
    return quantitiesOf(results()[0].domain.space, shared);
  });
  const panes = computed((): Pane[] => {
    const quantity = quantities.value.find(({ id }) => id === quantityId.value) ?? quantities.value[0];
    const range = fixedRange.value ?? rangeOf(quantity, loaded.value?.map(({ section }) => section) ?? []);
    return (loaded.value ?? []).map(({ section, ...pane }) => ({
      ...pane,
      scene: { domain: pane.result.domain, section, quantity, range, layers: layers.value },
    }));
  });
  return { frame, isPlaying, quantityId, layers, fixedRange, plane, spatialDomain, quantities, panes, fault };
}
