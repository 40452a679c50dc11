# The University of Michigan's TCC-III engine, motored. Bore, stroke, rod, clearance, valves and lifts are the real
# ones. The ports are short stand-ins, held at the mean of the measured pressures. The run takes about an hour.
# tcc-pressure.csv has the measured pressures. They and the lifts are the work of the University of Michigan (Schiffmann
# and others, "TCC-III engine benchmark for large-eddy simulation of IC engine flows"), by way of OpenFOAM's ICengines.
format: 1
title: TCC-III engine at 800 rpm
space: 3d
define:
  cell: 2 mm
fluid:
  density: 1.0337
  dynamicViscosity: 1.94e-5
  gas: { gamma: 1.4, pressure: 94.26 kPa }
  heat: { temperature: 317.7 K, prandtl: 0.71 }
  turbulence: sst
grid:
  x: { from: -47 mm, to: 47 mm, cells: 94 mm / cell }
  y:
    - { from: -96 mm, to: -12 mm, cells: 64 mm / cell, ratio: 0.3 }
    - { from: -12 mm, to: 4 mm, cells: 32 mm / cell }
    - { from: 4 mm, to: 44 mm, cells: 36 mm / cell, ratio: 2.5 }
  z: { from: -47 mm, to: 47 mm, cells: 94 mm / cell }
sides:
  xMax: { type: pressure, pressure: 94.26 kPa, temperature: 317.7 K }
  xMin: { type: pressure, pressure: 101.72 kPa, temperature: 314.7 K }
bodies:
  - name: block
    temperature: 310.7 K
    shape:
      type: union
      fluidInside: true
      unit: mm
      shapes:
        - { type: cylinder, from: [0, -120, 0], to: [0, 0, 0], radius: 46 }
        - { type: revolve, axis: y, center: [28, 0, 0], profile: [[0, -1], [15.66, -1], [15.66, 0], [12.7, 2.96], [12.7, 30], [0, 30]] }
        - { type: revolve, axis: y, center: [-28, 0, 0], profile: [[0, -1], [15.66, -1], [15.66, 0], [12.7, 2.96], [12.7, 30], [0, 30]] }
        - { type: sphere, center: [28, 30, 0], radius: 12.7 }
        - { type: sphere, center: [-28, 30, 0], radius: 12.7 }
        - { type: cylinder, from: [28, 30, 0], to: [60, 30, 0], radius: 12.7 }
        - { type: cylinder, from: [-28, 30, 0], to: [-60, 30, 0], radius: 12.7 }
  - name: piston
    temperature: 310.7 K
    shape: { type: halfSpace, point: [0, -9.556 mm, 0], normal: [0, 1, 0] }
    motion: { type: crank, direction: [0, -1, 0], stroke: 86 mm, rod: 231 mm, speed: 800 rpm }
  - name: intake
    temperature: 310.7 K
    shape:
      type: revolve
      axis: y
      unit: mm
      center: [28, 0, 0]
      profile: &valve [[0, 0], [15.06, 0], [15.06, 0.6], [12.7, 2.96], [10.07, 4.6], [7.44, 6.4], [5.39, 8.8], [3.91, 12.1], [3.5, 15.3], [3.5, 70], [0, 70]]
    motion: { type: table, file: tcc-intake-lift.csv, direction: [0, -1, 0], repeat: true, period: 720 deg }
  - name: exhaust
    temperature: 310.7 K
    shape: { type: revolve, axis: y, unit: mm, center: [-28, 0, 0], profile: *valve }
    motion: { type: table, file: tcc-exhaust-lift.csv, direction: [0, -1, 0], repeat: true, period: 720 deg }
time: { end: 720 deg, step: 0.5 deg }
output: { every: 30 deg }
