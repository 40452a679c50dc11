format: 1
title: Intake stroke through a central port
space: axisymmetric
define:
  n: 40 # cells across the bore radius
fluid: { density: 1, kinematicViscosity: 0.05 }
grid:
  x: { from: 0, to: 1, cells: n }
  y: { from: -1.6, to: 1, cells: 2.6 * n }
sides:
  yMax: { type: pressure, pressure: 0 }
bodies:
  - name: head
    shape: { type: box, min: [0.4, 0], max: [2, 2] }
  - name: piston
    shape: { type: halfSpace, point: [0, -0.5], normal: [0, 1] }
    motion: { type: formula, displacement: [0, -0.5 * (1 - cos(pi * t))] }
time: { end: 1, step: 0.04 / n }
output:
  every: 0.1
  probes:
    - { name: jet, at: [0, -0.25] }
    - { name: ring, at: [0.6, -0.4] }
