format: 1
title: Piston
space: planar
define: { n: 4, stroke: 0.3, duration: 0.25, drop: stroke * (1 - cos(pi * t)) / 2 }
fluid: { density: 1, kinematicViscosity: 0.05 }
grid:
  x: { from: 0, to: 1, cells: n }
  y: { from: -1, to: 0.5, cells: 1.5 * n }
sides:
  yMax: { type: pressure, pressure: 0 }
bodies:
  - name: head
    shape: { type: box, min: [0.53, 0], max: [2, 2] }
  - name: piston
    shape: { type: halfSpace, point: [0, -0.45], normal: [0, 1] }
    motion: { type: formula, displacement: [0, -drop] }
time: { end: duration, step: 0.05 }
output:
  every: 0.25
  probes: [{ name: jet, at: [0.25, -0.2] }]
