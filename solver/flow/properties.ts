import type { Discretisation } from '../fem/discretisation.js';
import type { Operators } from '../fem/operators.js';
import { inSi, type FieldSet } from '../fields/field-set.js';
import type { Level } from '../fields/levels.js';
import type { Material } from '../physics/material.js';
import type { Closure } from '../physics/models.js';
import { fluidStateOf } from './fluid-state.js';
import { FLOW_KERNELS } from './kernels/index.js';

/** Of a compressible fluid, by slot. */
export interface Densities {
  /** ρ / ρ₀ */
  readonly ratio: Float32Array;
  /** ρ₀ / ρ, with ρ the mean that a row of the weak form sees. A fluid under its own weight then stays at rest. */
  readonly volumes: Float32Array;
  /** 1 / c² */
  readonly compressibility: Float32Array;
}

/** Of a turbulent flow, by slot. */
export interface EddyProperties {
  /** The fluid's own kinematic viscosity. */
  readonly molecular: Float32Array;
  /** The share of it that the elements have. Where a wall law holds, it acts between the nodes alone. */
  readonly resolved: Float32Array;
  /** The eddies' μ / ρ₀. */
  readonly onEdges: Float32Array;
}

/** The fluid's density and viscosity at every point, for one pass of a step. Uniform ones cost nothing. */
export class Properties {
  /** Kinematic, with the eddies'. */
  readonly viscosity: Float32Array;
  readonly densities?: Densities;
  /** μ / ρ₀, where a closure gives it or it follows the temperature. */
  readonly varyingViscosity?: Float32Array;
  readonly eddies?: EddyProperties;

  constructor(
    private readonly discretisation: Discretisation,
    private readonly operators: Operators,
    private readonly fields: FieldSet,
    private readonly material: Material,
    private readonly closure?: Closure,
  ) {
    const { space } = discretisation;
    this.viscosity = space.singles().fill(this.referenceViscosity);
    if (closure || material.thermal?.viscosity) this.varyingViscosity = space.singles();
    if (fields.eddies) {
      const [molecular, resolved, onEdges] = Array.from({ length: 3 }, () => space.singles());
      this.eddies = { molecular, resolved: resolved.fill(1), onEdges };
    }
    if (material.isCompressible)
      this.densities = { ratio: space.singles(), volumes: space.singles(), compressibility: space.singles() };
  }

  /** Kinematic, in the material's reference state. */
  get referenceViscosity(): number {
    return this.material.dynamicViscosity / this.material.reference.density;
  }

  /** `Densities.volumes`, or ones. */
  get volumes(): Float32Array {
    return this.densities?.volumes ?? this.discretisation.active;
  }

  /** The density that a row of the momentum equation is divided by. */
  rowDensity(slot: number): number {
    return this.material.reference.density / (this.densities?.volumes[slot] ?? 1);
  }

  /** The fluid's own. */
  dynamicViscosity(slot: number): number {
    const { varyingViscosity, material } = this;
    return varyingViscosity ? material.reference.density * varyingViscosity[slot] : material.dynamicViscosity;
  }

  /** Follows the level's values as they stand, and gives it the density of its state. */
  update(level: Level): void {
    const { discretisation, densities, varyingViscosity, eddies } = this;
    const { space } = discretisation;
    const molecular = eddies?.molecular ?? this.viscosity;
    if (densities) this.setDensities(level, densities);
    if (varyingViscosity) {
      this.setViscosity(level, varyingViscosity);
      space.kernels.multiply(space.runs, molecular, 0, 1, this.volumes, varyingViscosity);
    } else if (densities || eddies) space.assign(1, molecular, this.volumes, this.referenceViscosity);
    if (eddies) this.addEddies(level, eddies);
  }

  private setViscosity(level: Level, out: Float32Array): void {
    const { discretisation, fields, material, closure } = this;
    const { space } = discretisation;
    if (closure) closure.setViscosity(out, fluidStateOf(discretisation, fields, level));
    else {
      const temperature = space.part(level.values, fields.heat!.temperature);
      discretisation.forEachSlot((slot) => (out[slot] = material.thermal!.viscosity!(temperature[slot])));
    }
    space.assign(1, out, out, 1 / material.reference.density);
  }

  private addEddies({ values }: Level, { molecular, onEdges }: EddyProperties): void {
    const { space, active } = this.discretisation;
    const eddies = space.part(values, this.fields.eddies!.viscosity);
    space.assign(1, this.viscosity, molecular);
    space.add(1, this.viscosity, eddies);
    space.kernels.multiply(space.runs, onEdges, 0, 1, this.densities?.ratio ?? active, eddies);
  }

  /** The density at a slot. The pressure has the eddies' part, ⅔ ρk, in it. */
  equationOfState(values: Float64Array): (slot: number) => number {
    const { fields, material } = this;
    const { space } = this.discretisation;
    const held = space.part(values, fields.pressure);
    const gasConstant = material.thermal?.gasConstant;
    if (!gasConstant) return (slot) => material.density(inSi(fields.pressure, held[slot]));
    const temperature = space.part(values, fields.heat!.temperature);
    const eddies = fields.eddies && space.part(values, fields.eddies.energy);
    return (slot) =>
      inSi(fields.pressure, held[slot]) / (gasConstant * temperature[slot] + (eddies ? (2 / 3) * eddies[slot] : 0));
  }

  private setDensities({ values }: Level, { ratio, volumes, compressibility }: Densities): void {
    const { discretisation, fields, material } = this;
    const { space, twins } = discretisation;
    const [held, density] = [fields.pressure, fields.density!].map((field) => space.part(values, field));
    const densityAt = this.equationOfState(values);
    space.clear(1, compressibility);
    discretisation.forEachSlot((slot) => {
      density[slot] = densityAt(slot);
      compressibility[slot] = density[slot] / material.bulkModulus(inSi(fields.pressure, held[slot]));
    });
    space.kernels.multiply(space.runs, ratio, 0, 1 / material.reference.density, discretisation.active, density);
    this.operators.setMass(1, volumes, ratio);
    twins.average(volumes, 1, space.stride);
    space.use(FLOW_KERNELS).invert(space.runs, volumes);
  }
}
