import type { Part } from '../kernels/nodal-space.js';
import type { Material } from '../physics/material.js';
import type { Scalar } from '../physics/models.js';

/** A quantity that every level holds. Checkpoints, probes and frames follow from this alone. */
export interface NodalField extends Part {
  readonly name: string;
  readonly unit: string;
  /** The value in SI is offset + scale · the one that is held. */
  readonly offset: number;
  readonly scale: number;
  /** What a wall point had in the past: the wall's velocity then, or the value at the place where the point was. */
  readonly wallHistory: 'wallVelocity' | 'place';
  /** A probe's columns in the history, by component. */
  readonly probeColumns: readonly string[];
}

export const inSi = ({ offset, scale }: NodalField, held: number): number => offset + scale * held;
export const asHeld = ({ offset, scale }: NodalField, value: number): number => (value - offset) / scale;

/** The fields of a run, which lie one after another in a level's array. The flow's linear system has the first two. */
export class FieldSet {
  readonly list: NodalField[] = [];
  /** The components of all of them. */
  count = 0;
  readonly velocity: NodalField;
  /** It is held as (p − p₀) / ρ₀, so that a high level does not round its variation away. */
  readonly pressure: NodalField;
  /** Of a compressible fluid. */
  readonly density?: NodalField;
  /** Of a liquid that can cavitate. */
  readonly vapourFraction?: NodalField;
  /** With heat. The energy is that in a unit of volume: internal, kinetic and turbulent. */
  readonly heat?: Record<'temperature' | 'energy', NodalField>;
  /** With a turbulence model. The viscosity is kinematic, and y⁺ is known at the walls alone. */
  readonly eddies?: Record<'energy' | 'rate' | 'viscosity' | 'yPlus', NodalField>;
  /** Velocity and pressure together. */
  readonly flow: Part;
  /** Those that results show beside velocity and pressure. */
  readonly further: readonly NodalField[];

  constructor(
    dimension: number,
    { reference, isCompressible, vapourPressure, thermal }: Material,
    scalars: readonly Scalar[] = [],
    isTurbulent = false,
  ) {
    this.velocity = this.declare('velocity', 'm/s', {
      count: dimension,
      wallHistory: isTurbulent ? 'place' : 'wallVelocity',
      probeColumns: ['u', 'v', 'w'],
    });
    this.pressure = this.declare('pressure', 'Pa', {
      offset: reference.pressure,
      scale: reference.density,
      probeColumns: ['p'],
    });
    this.flow = { first: 0, count: this.count };
    if (isCompressible) this.density = this.declare('density', 'kg/m³');
    if (vapourPressure !== undefined) this.vapourFraction = this.declare('vapourFraction', '');
    if (thermal)
      this.heat = {
        temperature: this.declare('temperature', 'K', { probeColumns: ['T'] }),
        energy: this.declare('energyDensity', 'J/m³'),
      };
    if (isTurbulent)
      this.eddies = {
        energy: this.declare('turbulentEnergy', 'm²/s²'),
        rate: this.declare('omega', '1/s'),
        viscosity: this.declare('eddyViscosity', 'm²/s'),
        yPlus: this.declare('yPlus', ''),
      };
    for (const { name, unit } of scalars) this.declare(name, unit, { probeColumns: [name] });
    this.further = this.list.slice(2).filter((field) => field !== this.heat?.energy);
  }

  private declare(name: string, unit: string, rest: Partial<NodalField> = {}): NodalField {
    if (this.list.some((field) => field.name === name)) throw new Error(`Two fields are named "${name}".`);
    const plain = { count: 1, offset: 0, scale: 1, wallHistory: 'place', probeColumns: [] } as const;
    const field = { name, unit, first: this.count, ...plain, ...rest };
    this.list.push(field);
    this.count += field.count;
    return field;
  }

  named(name: string): NodalField {
    const field = this.list.find((own) => own.name === name);
    if (!field) throw new Error(`This run has no field "${name}".`);
    return field;
  }
}
