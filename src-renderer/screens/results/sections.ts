import type { ResultFacts } from '../../../src-shared/api/data.js';
import { FLAT, type Plane, type Section } from '../../../src-shared/field/section.js';
import { ask } from '../../host/ask.js';

const MOST_BYTES = 400e6;

const bytesOf = ({ points, corners, fields }: Section): number =>
  [points, corners, ...Object.values(fields)].reduce((sum, { byteLength }) => sum + 2 * byteLength, 0);

/** Reads the sections of one result, and keeps the ones used last so that playback can go round at full speed. */
export function sectionReader({ folder, domain }: ResultFacts): (frame: number, plane: Plane) => Promise<Section> {
  const kept = new Map<string, Promise<Section>>();

  async function read(key: string, frame: number, plane: Plane): Promise<Section> {
    const section = await ask('result.section', { folder, frame, plane }).catch((error) => {
      kept.delete(key);
      throw error;
    });
    for (const oldest of kept.keys())
      if (kept.size > 2 && kept.size * bytesOf(section) > MOST_BYTES) kept.delete(oldest);
    return section;
  }

  return (frame, wanted) => {
    const plane = domain.space === '3d' ? wanted : FLAT;
    const key = `${frame} ${plane.axis} ${plane.position}`;
    const section = kept.get(key) ?? read(key, frame, plane);
    kept.delete(key);
    kept.set(key, section);
    return section;
  };
}
