import { InputError, type Place } from '../errors.js';

/** Fills in what an `InputError` does not yet know of its place. Anything else is returned as it is. */
export function placed(error: unknown, place: Place): unknown {
  return error instanceof InputError
    ? new InputError(error.problem, error.remedy, { ...place, ...error.place })
    : error;
}

export function placing<Result>(place: Place, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw placed(error, place);
  }
}
