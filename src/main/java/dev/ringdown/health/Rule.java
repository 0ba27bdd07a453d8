package dev.ringdown.health;

import dev.ringdown.signal.Sensor;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.function.Consumer;

/** Watches one sensor for one type of anomaly. */
interface Rule {
    AnomalyType type();

    void observe(Observation observation, Consumer<Anomaly> out);

    /** Resolves any open episode, because nothing more will be heard of the sensor. */
    void abandon(Sensor sensor, Consumer<Anomaly> out);

    /** Whether the rule remembers nothing, and so needs no storing. */
    boolean isBlank();

    /** Called only when the rule is not blank. */
    void writeTo(DataOutput out) throws IOException;

    /** Fills a blank rule with what {@link #writeTo} wrote. */
    void readFrom(DataInput in) throws IOException;
}
