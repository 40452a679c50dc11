# A disc under a steady load sinks onto a plate and squeezes the oil out. The thinner the film, the slower it goes:
# by Stefan's law, 1/h² grows by 4 F / (3 π μ R⁴) each second, so here the gap h halves in 1.1 s.
format: 1
title: Squeezed oil film
space: axisymmetric # x is the radius, y the axis
define:
  n: 32 # cells across the first gap
  radius: 10 mm
  gap: 0.4 mm
fluid: { density: 870, dynamicViscosity: 0.1 }
grid: # cells may be far longer than they are high
  x: { from: 0, to: radius, cells: 1.5 * n }
  y: { from: 0, to: 1.125 * gap, cells: 1.125 * n }
sides:
  xMax: { type: pressure, pressure: 0 } # the rim; yMin, not named, is a wall: the plate
bodies:
  - name: disc
    shape: { type: halfSpace, point: [0, gap], normal: [0, -1] }
    motion: { type: free, direction: [0, -1], mass: 4 g, load: 0.04 N } # its weight
time: { end: 2 s }
output:
  probes:
    - { name: centre, at: [0, 0] }
