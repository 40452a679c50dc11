import { hasNumericalDiffusion } from '../flow/advection/diffusion.js';
import type { Stepper } from '../flow/stepper.js';
import { ChamberMonitor } from './chamber-monitor.js';
import { ColumnFigures } from './column-figures.js';
import { DiffusionMonitor } from './diffusion-monitor.js';
import { FlowWarnings } from './flow-warnings.js';
import { GeometryWarnings } from './geometry-warnings.js';
import { findMachine } from './machine.js';
import type { Monitor } from './monitor.js';
import { PortMonitor } from './port-monitor.js';
import { RegionWarnings } from './region-warnings.js';
import { ThinBodyWarnings } from './thin-body-warnings.js';
import { totals } from './totals.js';
import { WorkMonitor } from './work-monitor.js';

/** The engineering figures and the warnings. The stepper must not have started. */
export function machineMonitors(stepper: Stepper): Record<string, Monitor> {
  const machine = findMachine(stepper);
  const { cycle, chamber } = machine;
  return {
    totals: totals(stepper),
    work: new WorkMonitor(stepper, cycle),
    ...(chamber && { chamber: new ChamberMonitor(stepper, chamber, cycle) }),
    ports: new PortMonitor(stepper, machine),
    columns: new ColumnFigures(stepper, cycle),
    geometry: new GeometryWarnings(stepper, cycle),
    thinBodies: new ThinBodyWarnings(stepper),
    regions: new RegionWarnings(stepper, machine.seats),
    flow: new FlowWarnings(stepper),
    ...(hasNumericalDiffusion(stepper.flowCase.method) && { diffusion: new DiffusionMonitor(stepper) }),
  };
}
