format: 1
title: Intake stroke in a square bore with an offset port
space: 3d
define:
  n: 64 # cells across the bore
fluid: { density: 1, kinematicViscosity: 0.05 }
grid:
  x: { from: -1, to: 1, cells: n }
  y: { from: -1.625, to: 0.5, cells: 1.0625 * n }
  z: { from: -1, to: 1, cells: n }
sides:
  yMax: { type: pressure, pressure: 0 }
bodies:
  - name: head
    shape:
      type: difference
      shapes:
        - { type: box, min: [-2, 0, -2], max: [2, 1, 2] }
        - { type: box, min: [-0.25, -1, -0.5], max: [0.75, 2, 0.5] }
  - name: piston
    shape: { type: halfSpace, point: [0, -0.5, 0], normal: [0, 1, 0] }
    motion: { type: formula, displacement: [0, -0.5 * (1 - cos(pi * t)), 0] }
time: { end: 1, step: 0.16 / n }
output: { every: 1 }
