package dev.ringdown.signal;

/** A frame with its sensor and its origin: what decoders and file readers give. */
public record SensorFrame(Sensor sensor, Frame frame, Origin origin) {}
