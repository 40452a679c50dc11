# A motored four-stroke cylinder: a crank turns it and nothing burns. One valve on the axis serves for intake and
# for exhaust. The p-V diagram shows the loop of the heat that is lost in compression, and beneath it the pumping loop.
format: 1
title: Motored four-stroke engine
space: axisymmetric # x is the radius, y the axis; the head is at y = 0
define:
  cell: 1 mm
  wall: 80 °C
fluid: # air
  density: 1.2
  dynamicViscosity: 1.458e-6 * T^1.5 / (T + 110.4) # Sutherland's law for air
  gas: { gamma: 1.4, pressure: 1 bar } # with a gas, pressures are absolute
  heat: { temperature: 17 °C }
  turbulence: sst
grid:
  x: { from: 0, to: 36 mm, cells: 36 mm / cell }
  y:
    - { from: -80 mm, to: -20 mm, cells: 36 mm / cell, ratio: 0.4 }
    - { from: -20 mm, to: 4 mm, cells: 24 mm / cell }
    - { from: 4 mm, to: 24 mm, cells: 12 mm / cell, ratio: 2.5 }
sides:
  yMax: { type: pressure, pressure: 1 bar } # the port's mouth
  xMax: { type: wall, temperature: wall } # the liner
bodies:
  - name: piston
    temperature: wall
    shape: # drawn at top dead centre
      type: polygon
      unit: mm
      points: [[0, -17], [17, -17], [24, -7], [40, -7], [40, -100], [0, -100]]
    motion: { type: crank, direction: [0, -1], stroke: 60 mm, rod: 110 mm, speed: 1500 rpm }
  - name: head
    temperature: wall
    shape: { type: polygon, unit: mm, points: [[18, 0], [40, 0], [40, 30], [15, 30], [15, 3]] }
  - name: valve
    temperature: wall
    shape: # drawn shut
      type: polygon
      unit: mm
      points: [[0, -1.5], [18, -1.5], [18, 0], [15, 3], [3, 7], [3, 40], [0, 40]]
    # It stays open from exhaust through intake, and has room for that in the bowl.
    # The table spans 720°, so a cycle is two turns.
    motion: { type: table, file: engine-lift.csv, direction: [0, -1], repeat: true }
time: { end: 3 * 720 deg }
output: { every: 20 deg }
