import type { Case } from '../case/types.js';
import { InputError } from '../errors.js';
import { referenceEngine } from '../linalg/kernels.js';
import { restore, save } from './checkpoint.js';
import { sampleLevel, snapshotLevel } from './level-view.js';
import type { Level } from './levels.js';
import { measure, type Measures } from './measures.js';
import type { Checkpoint, FlowState } from './state.js';
import { Stepper } from './stepper.js';

export interface SimulationOptions {
  /** Go on from here. The first state is then the one after it. */
  resume?: Checkpoint;
  threads?: number;
}

/** Solves a case: yields the initial state, then the state after each step. Throws `InputError` or `RunError`. */
export function* simulate(flowCase: Case, options: SimulationOptions = {}): Generator<FlowState, void, void> {
  checkScheme(flowCase);
  const stepper = new Stepper(flowCase, referenceEngine);
  (globalThis as any).stepper = stepper;
  const stateOf = (level: Level, step: number, isFrame: boolean, measures: Measures): FlowState => ({
    step,
    time: level.time,
    isFrame,
    measures,
    warnings: [],
    sample: (point) => sampleLevel(stepper, level, point),
    snapshot: () => snapshotLevel(stepper, level),
    checkpoint: step > 0 ? () => save(stepper, {}) : undefined,
  });
  const newestState = (): FlowState => {
    const [level, before] = stepper.levels;
    return stateOf(level, stepper.steps, stepper.clock.isFrame(before.time, level.time), measure(stepper));
  };

  if (options.resume) restore(stepper, options.resume);
  else {
    stepper.start();
    const initial = stateOf(stepper.levels[0], 0, true, measure(stepper));
    // The initial pressure is known only once the first step is taken. If that fails, the frame is still kept.
    try {
      stepper.advance();
    } finally {
      yield initial;
    }
    yield newestState();
  }
  while (!stepper.clock.isOver(stepper.levels[0].time)) {
    stepper.advance();
    yield newestState();
  }
}

function checkScheme({ method, fluid, bodies }: Case): void {
  const needs = fluid.gas ? 'a gas' : bodies.some(({ motion }) => motion?.type === 'free') ? 'a free body' : undefined;
  if (method.scheme !== 'classic' || !needs) return;
  throw new InputError(`The classic scheme cannot solve ${needs}.`, 'Use "secondOrder".', { key: 'method.scheme' });
}
