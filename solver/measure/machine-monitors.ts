import { hasNumericalDiffusion } from '../flow/advection/diffusion.js';
import type { FlowView } from '../flow/view.js';
import { floorOf } from '../physics/material.js';
import { CavitationWarning } from './cavitation-warning.js';
import { ChamberMonitor } from './chamber-monitor.js';
import { ColumnFigures } from './column-figures.js';
import { DiffusionMonitor } from './diffusion-monitor.js';
import { EnergyMonitor } from './energy-monitor.js';
import { FlowWarnings } from './flow-warnings.js';
import { GapWarnings } from './gap-warnings.js';
import { GeometryWarnings } from './geometry-warnings.js';
import type { Machine } from './machine.js';
import type { Monitor } from './monitor.js';
import { PortMonitor } from './port-monitor.js';
import { RegionWarnings } from './region-warnings.js';
import { StepWarnings } from './step-warnings.js';
import { ThinBodyWarnings } from './thin-body-warnings.js';
import { totals } from './totals.js';
import { WorkMonitor } from './work-monitor.js';

/** The engineering figures and the warnings. */
export function machineMonitors(view: FlowView, machine: Machine): Record<string, Monitor> {
  const { cycle, chamber } = machine;
  return {
    totals: totals(view),
    work: new WorkMonitor(view, cycle),
    ...(chamber && { chamber: new ChamberMonitor(view, chamber, cycle) }),
    ports: new PortMonitor(view, machine),
    ...(view.fields.heat && { energy: new EnergyMonitor(view, cycle) }),
    columns: new ColumnFigures(view, cycle),
    geometry: new GeometryWarnings(view, cycle),
    thinBodies: new ThinBodyWarnings(view),
    regions: new RegionWarnings(view),
    gaps: new GapWarnings(view),
    ...(floorOf(view.material) === -Infinity && { cavitation: new CavitationWarning(view) }),
    flow: new FlowWarnings(view),
    step: new StepWarnings(view),
    ...(hasNumericalDiffusion(view.flowCase.method) && { diffusion: new DiffusionMonitor(view) }),
  };
}
