# yaml-language-server: $schema=../schemas/assets.schema.json
#
# Describes the machines, for --assets. docs/assets.md explains every key.
# Only match is needed. A later entry overrides an earlier one, key by key.
assets:
  - match: plant/pump-*            # a pattern of units, with * and ?
    kind: pump                     # rack, motor, pump, fan, gearbox or structure
    speed_rpm: 1775                # nominal; the channel speed_rpm overrides it
    iso_20816: group-2-rigid       # group 1 or 2, rigid or flexible
    bearings:
      # Defect frequencies in orders of the shaft. ball is twice the spin.
      - {outer: 3.585, inner: 5.415, ball: 4.714}
      # Or the geometry, with both diameters in any one unit.
      - {balls: 16, ball_diameter: 0.331, pitch_diameter: 2.815, contact_angle_deg: 15.17}
    channels:
      "*": {measured_in: g, scale: 10}                       # volts from sensors of 100 mV/g
      overall: {measured_in: mm/s, reading: rms, scale: 1}   # a transmitter's own RMS, and no waveform

  - match: plant/pump-3            # this one stands on springs, and moves hot water
    iso_20816: group-2-flexible
    limits: {temperature_warning_c: 95, temperature_critical_c: 110}

  - match: plant/motor-*           # the motor that simulate can add
    kind: motor
    speed_rpm: 1775
    iso_20816: group-2-rigid
    bearings: [{outer: 3.585, inner: 5.415, ball: 4.714}]
    channels:
      "*": {measured_in: g}

  - match: cabinet-*
    kind: rack
    channels:
      "*": {measured_in: m/s2}
    together: [top, middle, bottom]   # channels on one clock
    band: [5, 80]                     # follow the mode between these frequencies, in Hz
    peers: true                       # these units are of one make, so compare them
