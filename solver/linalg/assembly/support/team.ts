/*
 * Shares a call out between threads. Thread 0 posts part n on worker n's desk and does part 0. It then takes back
 * any part that is still lying there, so a worker that is late, gone or never started costs time but changes no bit.
 */
import { DESKS, MOST_THREADS, RESULTS } from '../../wasm/control.js';
import { callRoutine } from '../routines.js';
import { setShare } from './share.js';

enum Desk {
  Empty,
  Posted,
  Taken,
  Failed,
  Closed,
}

/** Looks at a desk before a thread sleeps. Most gaps between calls are shorter than waking takes. */
const SPINS = 1 << 20;
/** A worker ends after this long without work, so a run that is dropped leaves no thread behind. */
const IDLE_NANOSECONDS: i64 = 3_000_000_000;

/** The first desk holds the call, and the others their state and whether they have a worker. */
const ROUTINE = DESKS;
const PARTS = DESKS + 4;
const IS_STAFFED = 4;

/** Desks are two cache lines apart. */
function deskOf(part: i32): usize {
  return DESKS + 128 * part;
}

function doPart(part: i32, thread: i32): void {
  setShare(part, load<i32>(PARTS), thread);
  store<f64>(RESULTS + 8 * part, callRoutine(load<i32>(ROUTINE)));
}

function take(desk: usize): bool {
  return atomic.cmpxchg<i32>(desk, Desk.Posted, Desk.Taken) === Desk.Posted;
}

function announce(desk: usize, state: Desk): void {
  atomic.store<i32>(desk, state);
  atomic.notify(desk, 2);
}

/** Returns false if the desk was still in this state when the time ran out. */
function awaitChange(desk: usize, state: Desk): bool {
  for (let spin = 0; spin < SPINS; spin++) if (atomic.load<i32>(desk) !== state) return true;
  return atomic.wait<i32>(desk, state, IDLE_NANOSECONDS) !== AtomicWaitResult.TIMED_OUT;
}

export function run(routine: i32, parts: i32): void {
  store<i32>(ROUTINE, routine);
  store<i32>(PARTS, parts);
  for (let part = 1; part < parts; part++) announce(deskOf(part), Desk.Posted);
  doPart(0, 0);
  for (let part = 1; part < parts; part++)
    if (take(deskOf(part))) {
      doPart(part, 0);
      atomic.store<i32>(deskOf(part), Desk.Empty);
    }
  for (let part = 1; part < parts; part++) {
    while (atomic.load<i32>(deskOf(part)) === Desk.Taken) awaitChange(deskOf(part), Desk.Taken);
    if (atomic.load<i32>(deskOf(part)) === Desk.Failed) unreachable();
  }
}

/** Whether this part needs a new worker. It counts as having one from now on. */
export function hire(part: i32): bool {
  return atomic.cmpxchg<i32>(deskOf(part) + IS_STAFFED, 0, 1) === 0;
}

/** A worker's whole life. */
export function serve(part: i32): void {
  const desk = deskOf(part);
  for (let state = atomic.load<i32>(desk); state !== Desk.Closed; state = atomic.load<i32>(desk))
    if (state === Desk.Posted) {
      if (!take(desk)) continue;
      doPart(part, part);
      announce(desk, Desk.Empty);
    } else if (!awaitChange(desk, state)) break;
  atomic.store<i32>(desk + IS_STAFFED, 0);
}

/** For a worker whose part trapped: thread 0 then traps too, and does not wait for ever. */
export function fail(part: i32): void {
  announce(deskOf(part), Desk.Failed);
}

export function close(): void {
  for (let part = 1; part < MOST_THREADS; part++) announce(deskOf(part), Desk.Closed);
}
