# A motored four-stroke cylinder: a crank turns it and nothing burns. One valve on the axis serves for intake and
# for exhaust. The p-V diagram shows the compression line, and beneath it the pumping loop.
format: 1
title: Motored four-stroke engine
space: axisymmetric # x is the radius, y the axis; the head is at y = 0
define:
  cell: 1 mm
fluid:
  density: 1.2
  dynamicViscosity: 0.002 # far above that of air, since the solver is laminar
  gas: { gamma: 1.4, pressure: 1 bar } # with a gas, pressures are absolute
grid:
  x: { from: 0, to: 36 mm, cells: 36 mm / cell }
  y:
    - { from: -80 mm, to: -20 mm, cells: 36 mm / cell, ratio: 0.4 }
    - { from: -20 mm, to: 4 mm, cells: 24 mm / cell }
    - { from: 4 mm, to: 24 mm, cells: 12 mm / cell, ratio: 2.5 }
sides:
  yMax: { type: pressure, pressure: 1 bar } # the port's mouth; xMax, not named, is a wall: the liner
bodies:
  - name: piston
    shape: # drawn at top dead centre
      type: polygon
      unit: mm
      points: [[0, -17], [17, -17], [24, -7], [40, -7], [40, -100], [0, -100]]
    motion: { type: crank, direction: [0, -1], stroke: 60 mm, rod: 110 mm, speed: 1500 rpm }
  - name: head
    shape: { type: polygon, unit: mm, points: [[18, 0], [40, 0], [40, 30], [15, 30], [15, 3]] }
  - name: valve
    shape: # drawn shut
      type: polygon
      unit: mm
      points: [[0, -1.5], [18, -1.5], [18, 0], [15, 3], [3, 7], [3, 40], [0, 40]]
    # It stays open from exhaust through intake, and has room for that in the bowl.
    # The table spans 720°, so a cycle is two turns.
    motion: { type: table, file: engine-lift.csv, direction: [0, -1], repeat: true }
time: { end: 3 * 720 deg, courant: 2 }
output: { every: 20 deg }
