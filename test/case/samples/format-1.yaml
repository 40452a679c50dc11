# A case of format 1. Every later version must read it as it stands.
format: 1
title: Kolbenverdichter, Größe 2
space: axisymmetric
define:
  n: 10
  bore: 80 mm
fluid:
  density: 1.2 kg/m^3
  dynamicViscosity: 18 uPa s
  force: [0, -9.81]
  gas: { gamma: 1.4, pressure: 1 bar }
grid:
  x: { from: 0, to: bore / 2, cells: n }
  y:
    - { from: -100 mm, to: 0, cells: 2 * n, ratio: 0.5 }
    - { from: 0, to: 20 mm, cells: n / 2 }
sides:
  xMax: slip
  yMax: { type: pressure, pressure: 1.1 bar }
bodies:
  - name: piston
    shape: { type: polygon, unit: mm, points: [[0, -20], [22, -8], [45, -8], [45, -150], [0, -150]] }
    motion: { type: crank, direction: [0, -1], stroke: 60 mm, rod: 140 mm, speed: 600 rpm, startAngle: 90 deg }
  - name: valve
    shape: { type: box, min: [0, -1 mm], max: [12 mm, 0] }
    motion: { type: table, file: lift.csv, direction: [0, -1], repeat: true, period: 720 deg }
method: { scheme: secondOrder, advection: supg }
time: { end: 720 deg, step: 1 deg }
output:
  every: 0.05
  probes:
    - { name: head, at: [10 mm, -2 mm] }
  lines:
    - { name: axis, from: [0, -10 mm], to: [0, 0] }
