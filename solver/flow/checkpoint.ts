import type { Level } from './levels.js';
import type { Checkpoint } from './state.js';
import type { Stepper } from './stepper.js';

/** A mesh follows from the bodies' places, so a level needs no more than this beside its values. */
type SavedLevel = Pick<Level, 'time' | 'meshed' | 'slides' | 'accounts'>;

interface Scalars<Extra> {
  /** Oldest first, as the arrays are. */
  levels: SavedLevel[];
  loads: Stepper['loads'];
  extra: Extra;
}

/** Copies the stepper's levels. `extra` is plain data that `restore` gives back. */
export function save<Extra>({ levels, loads, steps, fields, workspace: { space } }: Stepper, extra: Extra): Checkpoint {
  const oldestFirst = levels.toReversed();
  const saved = oldestFirst.map(({ time, meshed, slides, accounts }) => ({ time, meshed, slides, accounts }));
  const scalars: Scalars<Extra> = JSON.parse(JSON.stringify({ levels: saved, loads, extra }));
  const arrays = oldestFirst.flatMap(({ values, mesh }) =>
    Array.from(
      { length: fields },
      (_, field) => new Float64Array(space.field(values, field).subarray(0, mesh.slotCount)),
    ),
  );
  return { step: steps, time: levels[0].time, scalars, arrays };
}

export function restore<Extra>(stepper: Stepper, checkpoint: Checkpoint): Extra {
  const { levels, loads, extra } = checkpoint.scalars as Scalars<Extra>;
  levels.forEach(({ time, meshed, slides, accounts }, age) => {
    const level = Object.assign(stepper.addLevel(time, meshed), { slides, accounts });
    for (let field = 0; field < stepper.fields; field++)
      stepper.workspace.space.field(level.values, field).set(checkpoint.arrays[age * stepper.fields + field]);
  });
  stepper.steps = checkpoint.step;
  stepper.loads = loads;
  return extra;
}
