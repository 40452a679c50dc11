import * as carrying from './carrying.js';
import * as coefficients from './coefficients.plain.js';
import * as fastFlow from './fast-flow.js';
import * as pointwise from './pointwise.js';
import * as preconditioning from './preconditioning.js';
import * as sst from './sst.js';
import * as wallDistance from './wall-distance.js';

/** The coefficients of a step's equations and preconditioners. */
export const FLOW_KERNELS = {
  ...carrying,
  ...coefficients,
  ...fastFlow,
  ...pointwise,
  ...preconditioning,
  ...sst,
  ...wallDistance,
};
