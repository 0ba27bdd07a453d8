# NCD's wireless vibration sensors, through their Node-RED node. Publish msg.data as JSON.
# This follows the format that NCD publishes, and has met no hardware.
mappings:
  # A waveform, with an array for each axis. An axis may be switched off.
  - unit: [ncd/, /addr]
    time: /received
    time_of: last
    rate_hz: /sensor_data/odr
    measured_in: g
    channels:
      x: {values: /sensor_data/data/x, optional: true}
      y: {values: /sensor_data/data/y, optional: true}
      z: {values: /sensor_data/data/z, optional: true}

  # A waveform of older sensors, as an object of numbered samples.
  - unit: [ncd/, /addr]
    time: /received
    time_of: last
    rate_hz: /sensor_data/odr
    measured_in: g
    channels:
      x: {values: /sensor_data/data/*/x, optional: true}
      y: {values: /sensor_data/data/*/y, optional: true}
      z: {values: /sensor_data/data/*/z, optional: true}

  # The sensor's own summary. In the assets file, describe these channels with "reading: rms".
  - unit: [ncd/, /addr]
    time: /received
    measured_in: mm/s
    channels:
      x_velocity: /sensor_data/x_velocity_mm_sec
      y_velocity: /sensor_data/y_velocity_mm_sec
      z_velocity: /sensor_data/z_velocity_mm_sec
      temperature_c: {values: /sensor_data/temperature, optional: true}
