# A piston on a through rod is shaken in a closed tube. The oil has to pass through the gap round the piston, and
# the work per cycle is the energy that the damper takes up.
format: 1
title: Hydraulic damper
space: axisymmetric # x is the radius, y the axis
define:
  n: 8 # cells across the gap
  amplitude: 8 mm
  frequency: 2 Hz
fluid: { density: 900, dynamicViscosity: 0.3 } # a gear oil
grid: # the sides are walls: they are the tube
  x:
    - { from: 5 mm, to: 18.5 mm, cells: 3.5 * n, ratio: 0.2 } # it starts inside the rod
    - { from: 18.5 mm, to: 20 mm, cells: n }
  y: { from: -30 mm, to: 30 mm, cells: 12 * n }
bodies:
  - name: piston
    shape:
      type: union
      unit: mm
      shapes:
        - { type: box, min: [0, -50], max: [6, 50] } # the rod leaves at both ends, so the oil keeps its volume
        - { type: box, min: [0, -8], max: [18.5, 8] }
    motion: { type: formula, displacement: [0, -amplitude * cos(2 * pi * frequency * t)] } # starts at rest
time: { end: 2 / frequency, courant: 2 }
output:
  every: 0.04 / frequency
  probes:
    - { name: above, at: [12 mm, 28 mm] }
    - { name: below, at: [12 mm, -28 mm] }
