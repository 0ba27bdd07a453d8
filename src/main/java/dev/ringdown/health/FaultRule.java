package dev.ringdown.health;

import dev.ringdown.api.Internal;
import dev.ringdown.asset.Description;
import dev.ringdown.diagnosis.Cause;
import dev.ringdown.diagnosis.Diagnosis;
import dev.ringdown.diagnosis.Finding;
import dev.ringdown.diagnosis.Resonance;
import dev.ringdown.diagnosis.Unbalance;
import dev.ringdown.health.episode.Alarm;
import dev.ringdown.health.episode.Episode;
import dev.ringdown.health.trend.Measure;
import dev.ringdown.health.trend.Point;
import dev.ringdown.health.trend.Reference;
import dev.ringdown.health.trend.Trends;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.Timestamp;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Raises a finding that lasts as a machine fault, with one episode for each cause, and follows its trend. */
@Internal
public final class FaultRule {

    /** The usual velocity at shaft speed is the mean of this many first readings. */
    private static final int READINGS_TO_LEARN = 20;

    /** That velocity goes with the speed, so it is compared only within this share of where it was learnt. */
    private static final double SAME_SPEED = 0.04;

    /** All that must be stored. */
    public record Memory(
            Map<Cause, byte[]> alarms, double shaftHz, double usualAtHz, int velocities, double logVelocitySum) {}

    private final Map<Cause, Alarm> alarms = new EnumMap<>(Cause.class);
    private double shaftHz = Double.NaN;
    private double usualAtHz = Double.NaN;
    private int velocities;
    private double logVelocitySum;

    /** NaN before the first diagnosis. */
    double shaftHz() {
        return shaftHz;
    }

    /**
     * Returns the diagnosis with all of its findings.
     *
     * @param dire whether the vibration is critically strong, which makes its cause critical
     */
    Diagnosis judge(
            Observation.Diagnosed observed,
            Description machine,
            List<Resonance> modes,
            boolean dire,
            Trends trends,
            Consumer<Anomaly> out) {
        Diagnosis seen = observed.diagnosis();
        shaftHz = seen.shaft().hz();
        boolean comparable = Math.abs(shaftHz / usualAtHz - 1) < SAME_SPEED;
        double usual =
                comparable && velocities == READINGS_TO_LEARN ? Math.exp(logVelocitySum / velocities) : Double.NaN;
        if (velocities < READINGS_TO_LEARN && seen.shaftMmPerSecond() > 0) {
            if (!comparable) {
                relearn();
                usualAtHz = shaftHz;
            }
            velocities++;
            logVelocitySum += Math.log(seen.shaftMmPerSecond());
        }
        List<Finding> findings = new ArrayList<>(seen.findings());
        Unbalance.in(seen, machine.iso(), usual).ifPresent(findings::add);
        Resonance.near(modes, seen).ifPresent(findings::add);
        for (Cause cause : Cause.values()) {
            Finding finding = findings.stream()
                    .filter(each -> each.cause() == cause)
                    .findFirst()
                    .orElse(null);
            judge(observed.sensor(), seen, cause, finding, dire, out);
        }
        follow(trends, Measure.IMPACTS, seen.end(), seen.impactRms());
        follow(trends, Measure.SHAFT_VELOCITY, seen.end(), seen.shaftMmPerSecond());
        return seen.with(findings, 0);
    }

    private void judge(
            Sensor sensor,
            Diagnosis seen,
            Cause cause,
            @Nullable Finding finding,
            boolean dire,
            Consumer<Anomaly> out) {
        Alarm alarm = alarms.get(cause);
        boolean present =
                finding != null && (finding.isNamed() || (alarm != null && alarm.level() != Alarm.Level.NORMAL));
        if (alarm == null && !present) {
            return;
        }
        alarm = alarms.computeIfAbsent(cause, first -> new Alarm(AnomalyType.MACHINE_FAULT));
        Alarm.Level verdict = !present ? Alarm.Level.NORMAL : dire ? Alarm.Level.CRITICAL : Alarm.Level.WARNING;
        alarm.judge(sensor, seen.end(), verdict, level -> words(seen, cause, finding, level), out);
        if (!present && alarm.level() == Alarm.Level.NORMAL) {
            alarms.remove(cause);
        }
    }

    private static Episode.Finding words(Diagnosis seen, Cause cause, @Nullable Finding finding, Alarm.Level level) {
        if (finding == null || level == Alarm.Level.NORMAL) {
            return ended(seen.end(), cause, "The fault (" + cause.label() + ") no longer shows.");
        }
        return new Episode.Finding(
                seen.end(),
                finding.figures().get(0).value(),
                cause == Cause.UNBALANCE ? Double.NaN : 1,
                finding.message()
                        + (level == Alarm.Level.CRITICAL
                                ? " The vibration is now so strong that this should not wait."
                                : ""),
                new Anomaly.Detail(false, cause));
    }

    private static Episode.Finding ended(Timestamp at, Cause cause, String why) {
        return new Episode.Finding(at, Double.NaN, Double.NaN, why, new Anomaly.Detail(false, cause));
    }

    private static void follow(Trends trends, Measure measure, Timestamp at, double value) {
        if (value > 0) {
            trends.add(
                    measure,
                    new Reference(Double.NaN, null, 0),
                    new Point(at.secondsSince(Timestamp.ZERO), Math.log(value), Double.NaN, 1));
        }
    }

    /** Findings need no baseline, so they stay until they no longer show. */
    void relearn() {
        velocities = 0;
        logVelocitySum = 0;
    }

    void endAll(Sensor sensor, Timestamp at, String why, Consumer<Anomaly> out) {
        alarms.forEach((cause, alarm) -> alarm.end(sensor, ended(at, cause, why), out));
        alarms.clear();
        shaftHz = Double.NaN;
        relearn();
    }

    /** Null while there is nothing to remember. */
    @Nullable
    Memory memory() throws IOException {
        Map<Cause, byte[]> stored = new EnumMap<>(Cause.class);
        for (Map.Entry<Cause, Alarm> entry : alarms.entrySet()) {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            entry.getValue().writeTo(new DataOutputStream(bytes));
            stored.put(entry.getKey(), bytes.toByteArray());
        }
        return Double.isNaN(shaftHz) && stored.isEmpty()
                ? null
                : new Memory(stored, shaftHz, usualAtHz, velocities, logVelocitySum);
    }

    void restore(Memory memory) throws IOException {
        for (Map.Entry<Cause, byte[]> entry : memory.alarms().entrySet()) {
            Alarm alarm = new Alarm(AnomalyType.MACHINE_FAULT);
            alarm.readFrom(new DataInputStream(new ByteArrayInputStream(entry.getValue())));
            alarms.put(entry.getKey(), alarm);
        }
        shaftHz = memory.shaftHz();
        usualAtHz = memory.usualAtHz();
        velocities = memory.velocities();
        logVelocitySum = memory.logVelocitySum();
    }
}
