package dev.ringdown.health;

import dev.ringdown.signal.Sensor;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;

/** All the rules for one sensor, with what they remember. Not thread-safe. */
public final class SensorHealth {
    private static final int FORMAT_VERSION = 1;

    private final List<Rule> rules = List.of(new GrowingOscillationRule());

    public void observe(Observation observation, Consumer<Anomaly> out) {
        rules.forEach(rule -> rule.observe(observation, out));
    }

    /** Resolves every open episode, because nothing more will be heard of the sensor. */
    public void abandon(Sensor sensor, Consumer<Anomaly> out) {
        rules.forEach(rule -> rule.abandon(sensor, out));
    }

    /** Whether there is nothing to store. */
    public boolean isBlank() {
        return rules.stream().allMatch(Rule::isBlank);
    }

    /** Each rule's state goes under its name, so a rule that is added later simply starts blank. */
    public void writeTo(DataOutput out) throws IOException {
        List<Rule> stored = rules.stream().filter(rule -> !rule.isBlank()).toList();
        out.writeByte(FORMAT_VERSION);
        out.writeByte(stored.size());
        for (Rule rule : stored) {
            out.writeUTF(rule.type().name());
            rule.writeTo(out);
        }
    }

    public static SensorHealth readFrom(DataInput in) throws IOException {
        int version = in.readUnsignedByte();
        if (version != FORMAT_VERSION) {
            throw new IOException("the health state has format " + version + ", which needs a newer Ringdown");
        }
        SensorHealth health = new SensorHealth();
        for (int left = in.readUnsignedByte(); left > 0; left--) {
            health.rule(in.readUTF()).readFrom(in);
        }
        return health;
    }

    private Rule rule(String name) throws IOException {
        return rules.stream()
                .filter(rule -> rule.type().name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IOException("the stored rule " + name + " needs a newer Ringdown"));
    }
}
