# The machine of docs/first-sensor.md.
assets:
  - match: plant/pump-1
    kind: pump
    speed_rpm: 1775
    iso_20816: group-2-rigid
