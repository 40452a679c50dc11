import type { ResultFacts } from '../../../src-shared/api/data.js';
import type { Answers } from '../../../src-shared/api/requests.js';
import { unpackSection } from '../../../src-shared/field/packing.js';
import { FLAT, type Plane, type Section } from '../../../src-shared/field/section.js';
import { SpareBuffers } from '../../../src-shared/spare-buffers.js';
import { ask } from '../../host/ask.js';

const MOST_BYTES = 400e6;
/** How many frames travel while one is drawn. */
const READ_AHEAD = 3;

/** What is wanted of a frame. With no `fields`, all of them. */
export interface Selection {
  plane: Plane;
  fields?: string[];
}

type Packed = Answers['result.packedSection'];

function bytesOf(part: unknown): number {
  if (ArrayBuffer.isView(part)) return part.byteLength;
  return typeof part === 'object' && part ? Object.values(part).reduce((sum, inner) => sum + bytesOf(inner), 0) : 0;
}

/** Reads the sections of one result, and keeps the ones used last so that playback can go round at full speed. */
export class SectionReader {
  private readonly kept = new Map<string, Promise<Packed>>();
  private readonly spares = new SpareBuffers();

  constructor(private readonly result: ResultFacts) {}

  /** `fieldNames` are all that the frame has. */
  async read(frame: number, selection: Selection): Promise<{ section: Section; fieldNames: string[] }> {
    const { section, fieldNames } = await this.packed(frame, selection);
    // With the same plane object from frame to frame, the view's camera and controls are left alone.
    const plane = this.planeOf(selection);
    return { section: unpackSection({ ...section, plane }, this.spares), fieldNames };
  }

  /** Lets a later frame overwrite a section that is no longer on show. */
  release({ points, onInterface, corners, ends, isCut, fields }: Section): void {
    this.spares.giveBack([points, onInterface, corners, ends, isCut, ...Object.values(fields)]);
  }

  /** Fetches the frames that follow. If one is damaged, its own turn will say so. */
  readAhead(frame: number, selection: Selection): void {
    for (let ahead = 1; ahead <= READ_AHEAD; ahead++)
      this.packed((frame + ahead) % this.result.times.length, selection).catch(() => undefined);
  }

  private planeOf({ plane }: Selection): Plane {
    return this.result.domain.space === '3d' ? plane : FLAT;
  }

  private packed(frame: number, selection: Selection): Promise<Packed> {
    const [plane, fields] = [this.planeOf(selection), selection.fields];
    const key = JSON.stringify([frame, plane, fields]);
    const packed = this.kept.get(key) ?? this.fetch(key, frame, { plane, fields });
    this.kept.delete(key);
    this.kept.set(key, packed);
    return packed;
  }

  private async fetch(key: string, frame: number, selection: Selection): Promise<Packed> {
    const { kept, result } = this;
    const packed = await ask('result.packedSection', { folder: result.folder, frame, ...selection }).catch((error) => {
      kept.delete(key);
      throw error;
    });
    const most = Math.max(READ_AHEAD + 2, MOST_BYTES / bytesOf(packed));
    for (const oldest of kept.keys()) if (kept.size > most) kept.delete(oldest);
    return packed;
  }
}
