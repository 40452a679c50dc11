import type { Case } from '../../../solver/case/types.js';
import { RunError, type Warning } from '../../../solver/errors.js';
import type { Figure, FlowState } from '../../../solver/flow/state.js';
import { diagnose } from '../../../solver/verify/diagnosis.js';
import { fieldErrors } from '../../../solver/verify/field-errors.js';
import { csvRow } from './csv.js';
import type { OutputFolder } from './folder.js';
import { FRAME_INDEX_FILE, HISTORY_FILE, STATISTICS_FILE, type Frame, type FrameEntry } from './format.js';
import { LINE_COLUMNS, sampleLine, type LineOutput } from './lines.js';
import { encodeFrame, encodeFrameIndex, frameFileName } from './vtk.js';

/** What a run has produced so far. A checkpoint holds a copy, to which the folder can be wound back. */
export interface Recorded {
  step: number;
  time: number;
  seconds: number;
  columns: string[];
  frames: FrameEntry[];
  /** The size of each frame and table. */
  bytes: Record<string, number>;
  warnings: readonly Warning[];
  figures: Record<string, Figure>;
  /** The time of the first frame in which the exact solution was not finite everywhere. */
  exactFailsAt?: number;
}

export const nothingRecorded = (): Recorded => ({
  step: 0,
  time: 0,
  seconds: 0,
  columns: [],
  frames: [],
  bytes: {},
  warnings: [],
  figures: {},
});

/** Turns states into frames, line profiles and history rows. Rows and the list of frames wait for `flush`. */
export class Recorder {
  private pendingRows = '';
  private listedFrames = -1;

  constructor(
    private readonly folder: OutputFolder,
    private readonly flowCase: Case,
    private readonly lines: readonly LineOutput[],
    readonly recorded: Recorded,
  ) {}

  /** Writes nothing of a state that is not finite. Returns the frame, if the state is one. */
  record(state: FlowState): Frame | undefined {
    const { recorded } = this;
    const measures: FlowState['measures'] = { t: state.time, ...state.measures };
    if (state.step <= 1) recorded.columns = Object.keys(measures);
    const row = state.step > 0 ? recorded.columns.map((column) => measures[column]) : [];
    const broken = row.findIndex((value) => value !== undefined && !Number.isFinite(value));
    if (broken >= 0) throw diverged(state, recorded.columns[broken]);

    const frame = state.isFrame ? this.writeFrame(state) : undefined;
    if (state.step > 0) this.pendingRows += csvRow(row);
    Object.assign(recorded, { step: state.step, time: state.time, warnings: state.warnings });
    return frame;
  }

  noteFigures(state: FlowState): void {
    const figures = Object.entries(state.figures()).filter(([, { value }]) => Number.isFinite(value));
    this.recorded.figures = structuredClone(Object.fromEntries(figures));
  }

  flush(): void {
    const { frames, columns, step } = this.recorded;
    if (this.listedFrames !== frames.length) this.folder.write(FRAME_INDEX_FILE, encodeFrameIndex(frames));
    this.listedFrames = frames.length;
    if (step > 0) this.appendRows(HISTORY_FILE, columns, this.pendingRows);
    this.pendingRows = '';
  }

  private writeFrame(state: FlowState): Frame {
    const { recorded } = this;
    const snapshot = state.snapshot();
    if (!isFinite(snapshot.velocity)) throw diverged(state, 'the velocity');
    if (!isFinite(snapshot.pressure)) throw diverged(state, 'the pressure');
    const errors = fieldErrors(this.flowCase, snapshot, state.time);
    for (const values of Object.values(errors) as Float64Array[]) {
      if (isFinite(values)) continue;
      recorded.exactFailsAt ??= state.time;
      values.set(values.map((value) => (Number.isFinite(value) ? value : 0)));
    }

    const { fields, statistics } = diagnose(this.flowCase.space, { ...snapshot, ...errors }, state.time);
    const frame = { ...snapshot, ...errors, ...fields, time: state.time };
    const file = frameFileName(recorded.frames.length);
    const pieces = encodeFrame(frame);
    this.folder.write(file, pieces);
    recorded.frames.push({ time: state.time, file });
    recorded.bytes[file] = pieces.reduce((sum, piece) => sum + piece.byteLength, 0);
    this.append(STATISTICS_FILE, `${JSON.stringify(statistics, shortened)}\n`);
    for (const line of this.lines) {
      this.appendRows(line.file, LINE_COLUMNS, sampleLine(line, state).map(csvRow).join(''));
    }
    return frame;
  }

  private appendRows(file: string, columns: readonly string[], rows: string): void {
    this.append(file, this.recorded.bytes[file] ? rows : csvRow(columns) + rows);
  }

  private append(file: string, text: string): void {
    const { bytes } = this.recorded;
    if (text === '') return;
    this.folder.append(file, text);
    bytes[file] = (bytes[file] ?? 0) + Buffer.byteLength(text);
  }
}

/** Statistics keep five digits. Times, counts and coordinates keep all. */
const shortened = (key: string, value: unknown): unknown =>
  ['volume', 'rms', 'scale', 'max'].includes(key) ? Number((value as number).toPrecision(5)) : value;

function isFinite(values: Float64Array): boolean {
  for (let index = 0; index < values.length; index++) if (!Number.isFinite(values[index])) return false;
  return true;
}

const diverged = ({ time }: FlowState, what: string): RunError =>
  new RunError(
    'diverged',
    time,
    `The run diverged: ${what} is no longer finite.`,
    'Use a smaller time.step or a finer grid.',
  );
