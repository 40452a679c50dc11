# An intake stroke past a poppet valve that is read from an STL file. The valve is off centre, so the charge
# tumbles; then the valve shuts, and compression begins.
format: 1
title: Cylinder with an off-centre valve from STL
space: 3d # the cylinder's axis is y, and the head is at y = 0
define:
  cell: 2.5 mm
  offset: 7.5 mm # of the valve from the axis
fluid: # air
  density: 1.2
  dynamicViscosity: 1.8e-5
  gas: { gamma: 1.4, pressure: 1 bar }
  heat: { temperature: 17 °C }
  turbulence: sst
grid:
  x: { from: -26 mm, to: 26 mm, cells: 52 mm / cell }
  y:
    - { from: -46 mm, to: -14 mm, cells: 25 mm / cell, ratio: 0.5 }
    - { from: -14 mm, to: 0, cells: 17 mm / cell }
    - { from: 0, to: 14 mm, cells: 14 mm / cell }
  z: { from: -26 mm, to: 26 mm, cells: 52 mm / cell }
sides:
  yMax: { type: pressure, pressure: 1 bar }
bodies:
  - name: block
    shape: # the hollow is drawn, and all else is solid
      type: union
      fluidInside: true
      shapes:
        - { type: cylinder, from: [0, -60 mm, 0], to: [0, 0, 0], radius: 25 mm }
        - { type: cylinder, from: [offset, -10 mm, 0], to: [offset, 20 mm, 0], radius: 11.5 mm }
  - name: piston
    shape: { type: halfSpace, point: [0, -12 mm, 0], normal: [0, 1, 0] } # drawn at top dead centre
    motion: { type: crank, direction: [0, -1, 0], stroke: 32 mm, rod: 64 mm, speed: 600 rpm }
  - name: valve
    shape: { type: file, path: valve-3d.stl, unit: mm, offset: [offset, 0, 0] } # an STL file has no unit of its own
    motion: { type: table, file: valve-3d-lift.csv, direction: [0, -1, 0], repeat: true }
time: { end: 240 deg, step: 2 deg }
output: { every: 12 deg }
