package dev.ringdown.cli.bridge;

import dev.ringdown.wire.mapping.Arrival;
import java.nio.ByteBuffer;

/** A message from the MQTT broker, which keeps it until it is acknowledged. */
record Delivery(Arrival arrival, ByteBuffer payload, Runnable acknowledge) {}
