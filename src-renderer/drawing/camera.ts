import { computed, shallowReactive, watch } from 'vue';
import type { Vector } from '../../solver/vector.js';
import type { Point } from '../../src-shared/field/section.js';
import { fitViewport, toPlane, type Bounds, type Viewport } from '../../src-shared/field/viewport.js';

const GREATEST_ZOOM = 2000;
/** Bounds that are this much longer one way than the other are stretched, unless the user says otherwise. */
const SLENDER = 10;

/** What the user has done to a view. Cameras that share one move together. */
export interface Aim {
  zoom: number;
  focus?: Point;
  wantsStretch?: boolean;
  /** Where the camera of a view in space stands. */
  eye?: Vector;
}

export const freshAim = (eye?: Vector): Aim => shallowReactive({ zoom: 1, eye });

/** The shared aim while there is one, and otherwise the view's own. */
export function useAim(sharedAim: () => Aim | undefined) {
  const ownAim = freshAim();
  return computed(() => sharedAim() ?? ownAim);
}

/** Zooming and panning over the bounds. The centre of the view never leaves them. */
export function useCamera(
  bounds: () => Bounds,
  size: () => { width: number; height: number },
  sharedAim: () => Aim | undefined,
) {
  const aim = useAim(sharedAim);
  const isStretched = computed({
    get() {
      const { min, max } = bounds();
      return aim.value.wantsStretch ?? Math.abs(Math.log((max[0] - min[0]) / (max[1] - min[1]))) > Math.log(SLENDER);
    },
    set: (wanted) => (aim.value.wantsStretch = wanted),
  });

  const view = computed((): Viewport => {
    const { width, height } = size();
    const fit = fitViewport(bounds(), width, height, isStretched.value);
    const [x, y] = aim.value.focus ?? toPlane(fit, [width / 2, height / 2]);
    const scale = [aim.value.zoom * fit.scale[0], aim.value.zoom * fit.scale[1]] as const;
    return { width, height, scale, origin: [width / 2 - scale[0] * x, height / 2 - scale[1] * y] };
  });
  const centre = computed((): Point => [size().width / 2, size().height / 2]);

  function lookAt([x, y]: Point): void {
    const { min, max } = bounds();
    aim.value.focus = [Math.min(max[0], Math.max(min[0], x)), Math.min(max[1], Math.max(min[1], y))];
  }

  const pan = ([dx, dy]: Point) => lookAt(toPlane(view.value, [centre.value[0] - dx, centre.value[1] - dy]));

  function reset(): void {
    aim.value.zoom = 1;
    aim.value.focus = undefined;
  }

  /** What is under `pixel` stays there. */
  function magnify(factor: number, pixel = centre.value): void {
    const next = Math.min(GREATEST_ZOOM, aim.value.zoom * factor);
    if (next <= 1) return reset();
    const share = 1 - aim.value.zoom / next;
    pan([share * (centre.value[0] - pixel[0]), share * (centre.value[1] - pixel[1])]);
    aim.value.zoom = next;
  }

  function closeUp(point: Point): void {
    aim.value.zoom = Math.max(aim.value.zoom, 6);
    lookAt(point);
  }

  watch(() => JSON.stringify(bounds()), reset);
  return { view, centre, isStretched, pan, magnify, closeUp, reset };
}
