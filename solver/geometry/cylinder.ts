import { length, subtract, type Vector } from '../vector.js';
import { distanceToBoth } from './box.js';
import { Profile } from './profile.js';
import { Revolution } from './revolution.js';

/** A revolved rectangle, whose distance needs no search. */
export class Cylinder extends Revolution {
  private readonly span: number;

  constructor(
    from: Vector,
    to: Vector,
    private readonly radius: number,
  ) {
    const along = subtract(to, from);
    const span = length(along);
    // prettier-ignore
    const rectangle = new Profile([[0, 0], [radius, 0], [radius, span], [0, span]], true);
    super(rectangle, from, [along[0] / span, along[1] / span, along[2] / span]);
    this.span = span;
  }

  protected override distanceInSection(radius: number, height: number): number {
    return distanceToBoth(radius - this.radius, Math.max(-height, height - this.span));
  }
}
