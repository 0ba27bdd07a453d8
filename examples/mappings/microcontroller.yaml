# A microcontroller that wakes, reads a three-axis accelerometer, and posts an array for each axis. It has no clock.
# microcontroller.json is such a payload. docs/mappings.md explains every key.
mappings:
  - topic: sensors/+/vibration
    unit: [plant/, {topic: 2}]   # sensors/pump-1/vibration becomes plant/pump-1
    rate_hz: /sample_rate
    measured_in: g
    channels:
      x: /x
      y: /y
      z: /z
      temperature_c: {values: /temperature, optional: true}
