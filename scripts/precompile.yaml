format: 1
title: A few steps through the code that most cases use
space: planar
define: { n: 4, lift: 100 mm * sin(pi * t) }
fluid: { density: 1, kinematicViscosity: 0.05 }
grid:
  x: { from: 0, to: 1, cells: n }
  y: { from: 0, to: 1, cells: 2 * n }
sides:
  yMax: { type: pressure, pressure: 0 }
bodies:
  - name: head
    shape: { type: polygon, points: [[0.6, 0.7], [2, 0.7], [2, 2], [0.6, 2]] }
  - name: piston
    shape: { type: halfSpace, point: [0, 0.2], normal: [0, 1] }
    motion: { type: formula, displacement: [0, lift] }
time: { end: 0.15, step: 0.05 }
output:
  probes: [{ name: jet, at: [0.25, 0.5] }]
