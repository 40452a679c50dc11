# The intake stroke in three dimensions. The port is off centre, so its jet sets the charge tumbling.
format: 1
title: Intake stroke through an off-centre port
space: 3d # the cylinder's axis is y, and the head is at y = 0
define:
  n: 12 # cells across the bore radius
fluid: { density: 1, kinematicViscosity: 0.05 }
grid:
  x: { from: -1.05, to: 1.05, cells: 2.1 * n }
  y: { from: -1.6, to: 0.6, cells: 2.2 * n }
  z: { from: -1.05, to: 1.05, cells: 2.1 * n }
sides:
  yMax: { type: pressure, pressure: 0 }
bodies:
  - name: block
    shape: # the hollow is drawn, and all else is solid
      type: union
      fluidInside: true
      shapes:
        - { type: cylinder, from: [0, -2, 0], to: [0, 0, 0], radius: 1 }
        - { type: cylinder, from: [0.35, -1, 0], to: [0.35, 1, 0], radius: 0.45 }
  - name: piston
    shape: { type: halfSpace, point: [0, -0.5, 0], normal: [0, 1, 0] }
    motion: { type: formula, displacement: [0, -0.5 * (1 - cos(pi * t)), 0] }
time: { end: 1, step: 0.15 / n }
output:
  every: 0.05
  probes:
    - { name: jet, at: [0.35, -0.25, 0] }
