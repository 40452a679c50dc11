format: 1
title: Separating plates
space: planar
define:
  n: 10 # cells per unit length
  nu: 0.05
  y0: 0.4
  rate: pi^2 * nu / (2 * y0^2)
  h: y0 * sqrt(1 + rate * t)
  w: rate * y0^2 / (2 * h)
  eta: y / h
  u: -w * x / h * (1 + cos(pi * eta))
  v: w * (eta + sin(pi * eta) / pi)
  p: w^2 * (2 * (25 - x^2) / h^2 + eta^2 / 2 + (16 * cos(pi * eta) + cos(2 * pi * eta) - 17) / (4 * pi^2))
fluid: { density: 1, kinematicViscosity: nu }
grid:
  x: { from: 0, to: 5, cells: 5 * n }
  y: { from: 0, to: 1, cells: n }
sides:
  xMin: symmetry
  yMin: symmetry
  xMax: { type: velocity, velocity: [u, v] }
pressureReference: { at: [5, 0], value: 0 }
bodies:
  - name: plate
    shape: { type: halfSpace, point: [0, y0], normal: [0, -1] }
    motion: { type: formula, displacement: [0, h - y0] }
initial: { velocity: [u, v] }
exact: { velocity: [u, v], pressure: p }
time: { end: 2, step: 0.2 / n }
output:
  every: 0.1
  lines:
    - { name: middle, from: [2.5, 0], to: [2.5, 1] }
