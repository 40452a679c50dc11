/** Where in the user's files a fault lies. */
export interface Place {
  file?: string;
  line?: number;
  column?: number;
  /** The dotted key in the case, such as `bodies.0.shape.radius`. */
  key?: string;
}

/** Input that cannot be solved as it stands. The command line exits with 2. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(
    readonly problem: string,
    readonly remedy: string,
    readonly place: Place = {},
  ) {
    const file = [place.file, place.line, place.column].filter((part) => part !== undefined).join(':');
    super([file, place.key, `${problem} ${remedy}`].filter(Boolean).join(': '));
  }
}

/** A run that started and could not go on. The command line exits with 3. */
export class RunError extends Error {
  override readonly name = 'RunError';

  constructor(
    readonly code: string,
    readonly time: number,
    readonly problem: string,
    readonly remedy: string,
  ) {
    super(`At t = ${Number(time.toPrecision(6))} s: ${problem} ${remedy}`);
  }
}

/** A reason to doubt a result. */
export interface Warning {
  code: string;
  message: string;
}
