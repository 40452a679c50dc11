# An air compressor with self-acting valves and no cooling. It draws through a ring and delivers on the axis.
# The figure yMax.outletTemperature is its delivery temperature.
format: 1
title: Air compressor from 1 to 6 bar
space: axisymmetric # x is the radius, y the axis; the head is at y = 0
define:
  cell: 0.5 mm
fluid:
  density: 1.16124
  dynamicViscosity: 1.458e-6 * T^1.5 / (T + 110.4) # Sutherland's law for air
  gas: { gamma: 1.4, pressure: 1 bar }
  heat: { temperature: 300 K, prandtl: 0.71 }
  turbulence: sst
grid:
  x: { from: 0, to: 22 mm, cells: 22 mm / cell }
  y:
    - { from: -56 mm, to: -6 mm, cells: 25 mm / cell, ratio: 0.3 }
    - { from: -6 mm, to: 14 mm, cells: 20 mm / cell }
sides:
  xMax: { type: pressure, pressure: 1 bar, temperature: 300 K }
  yMax: { type: pressure, pressure: 6 bar, temperature: 500 K }
# The delivery port starts at its own pressure.
initial: { pressure: "if((y > 3.1 mm) * (x < 12 mm) + (y > 2.9 mm) * (x > 6.5 mm) * (x < 12 mm), 6 bar, 1 bar)" }
bodies:
  - name: piston
    shape: { type: halfSpace, point: [0, -4.7 mm], normal: [0, 1] }
    motion: { type: crank, direction: [0, -1], stroke: 50 mm, rod: 125 mm, speed: 1450 rpm }
  - name: housing
    shape:
      type: union
      unit: mm
      shapes:
        - { type: polygon, points: [[16, 0], [20, 0], [20, -70], [30, -70], [30, 3], [16, 3]] }
        - { type: polygon, points: [[6, 0], [13, 0], [13, 8], [30, 8], [30, 20], [11, 20], [11, 3], [6, 3]] }
  - name: suction
    shape: { type: box, unit: mm, min: [12, -1], max: [17, 0] }
    motion: { type: free, direction: [0, -1], mass: 1 g, stiffness: 0.1 N/mm, rest: -1 mm, stops: [0, 2 mm] }
  - name: delivery
    shape: { type: box, unit: mm, min: [0, 3], max: [7, 4] }
    motion: { type: free, direction: [0, 1], mass: 0.4 g, stiffness: 0.5 N/mm, rest: -1 mm, stops: [0, 2 mm] }
time: { end: 3 rev }
output: { every: 15 deg }
