package dev.ringdown.health;

import dev.ringdown.api.Internal;
import dev.ringdown.asset.Description;
import dev.ringdown.asset.IsoGroup;
import dev.ringdown.asset.MotionUnit;
import dev.ringdown.diagnosis.Diagnoser;
import dev.ringdown.health.episode.Alarm;
import dev.ringdown.health.episode.Episode;
import dev.ringdown.health.trend.Measure;
import dev.ringdown.health.trend.Point;
import dev.ringdown.health.trend.Reference;
import dev.ringdown.health.trend.Trends;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.Timestamp;
import dev.ringdown.vibration.Vibration;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What one sensor's description adds to its rules: the zones of its velocity, and the unit that its baselines are in. */
@Internal
public final class MachineHealth {
    /** A zone is left only this share below its boundary, so that scatter there does not flap. */
    private static final double SLACK_SHARE = 0.1;

    /** The trend of the velocity is measured from the mean of this many first readings. */
    private static final int READINGS_TO_LEARN = 20;

    /** A healthy machine's velocity stays within this factor of that mean over a day. */
    private static final double USUAL_SWING = 1.25;

    /** All that must be stored. */
    @SuppressWarnings("ArrayRecordComponent") // It is only ever stored and read back.
    public record Memory(
            Description description,
            @Nullable Vibration vibration,
            byte[] severityAlarm,
            int velocities,
            double logVelocitySum,
            @Nullable Description learntIn,
            FaultRule.@Nullable Memory faults) {}

    private final Alarm severity = new Alarm(AnomalyType.VIBRATION_SEVERITY);
    final FaultRule faults = new FaultRule();
    private Description description = Description.NONE;
    private @Nullable Vibration vibration;
    private int velocities;
    private double logVelocitySum;

    /** The description that the baselines are still in, after a change of scale or unit. */
    private @Nullable Description learntIn;

    Description description() {
        return description;
    }

    @Nullable
    Vibration vibration() {
        return vibration;
    }

    void describe(Sensor sensor, Description next, Timestamp at, Consumer<Anomaly> out) {
        if (next.scale() != description.scale() || next.motionUnit() != description.motionUnit()) {
            learntIn = learntIn == null ? description : learntIn;
            vibration = null;
        }
        if (next.iso() == null || next.motionUnit() == null) {
            severity.end(
                    sensor,
                    new Episode.Finding(
                            at, Double.NaN, Double.NaN, "The machine's description no longer gives it zones."),
                    out);
        }
        if (Diagnoser.ofStream(next) == null || (next.speedRpm() == null && description.speedRpm() != null)) {
            faults.endAll(sensor, at, "The machine's description no longer asks for its faults to be named.", out);
        }
        description = next;
    }

    boolean isInZoneD() {
        return severity.level() == Alarm.Level.CRITICAL;
    }

    /**
     * The factor that converts what was learnt to the present description, if that has changed. A new scale or unit may
     * correct the description, or follow a change in the sensor. The level that comes next shows which it did.
     *
     * @param levelRatio the first level since the change over the last before it; NaN if there was none before
     */
    OptionalDouble takeConversion(double levelRatio, Trends trends) {
        Description before = learntIn;
        learntIn = null;
        if (before == null || Double.isNaN(levelRatio)) {
            return OptionalDouble.empty();
        }
        MotionUnit was = before.motionUnit();
        MotionUnit now = description.motionUnit();
        double units = was != null && now != null && was.derivative() == now.derivative() ? was.inSi() / now.inSi() : 1;
        double scales = Math.abs(description.scale() / before.scale());
        double factor = Collections.min(
                List.of(1.0, units, scales, units * scales),
                Comparator.comparingDouble(each -> Math.abs(Math.log(levelRatio / each))));
        logVelocitySum += velocities * Math.log(factor / units);
        trends.scale(Measure.VELOCITY, factor / units);
        trends.scale(Measure.SHAFT_VELOCITY, factor / units);
        trends.scale(Measure.IMPACTS, factor);
        faults.relearn();
        return OptionalDouble.of(factor);
    }

    void see(Observation.Vibrated seen, Trends trends, Consumer<Anomaly> out) {
        Vibration now = seen.vibration();
        vibration = seen.late() ? vibration : now;
        double velocity = now.velocityMmPerSecond();
        // A sensor that is stuck says nothing of its machine.
        if (!(velocity > 0)) {
            return;
        }
        IsoGroup iso = description.iso();
        if (!seen.late() && iso != null) {
            double zoneC = iso.fromMmPerSecond(IsoGroup.Zone.C);
            double zoneD = iso.fromMmPerSecond(IsoGroup.Zone.D);
            double slack = SLACK_SHARE * (severity.level() == Alarm.Level.CRITICAL && velocity > zoneC ? zoneD : zoneC);
            severity.judge(
                    seen.sensor(),
                    now.end(),
                    severity.levelOf(velocity, zoneC, zoneD, slack),
                    level -> finding(now, iso, level),
                    out);
        }
        if (learntIn == null) {
            follow(seen, trends);
        }
    }

    private Episode.Finding finding(Vibration now, IsoGroup iso, Alarm.Level level) {
        double limit = iso.fromMmPerSecond(level == Alarm.Level.CRITICAL ? IsoGroup.Zone.D : IsoGroup.Zone.C);
        String zone = switch (level) {
            case NORMAL -> "back below zone C, which begins at # mm/s.";
            case WARNING ->
                "in zone C of ISO 20816, which begins at # mm/s. The machine should not run like this for long: plan a repair.";
            case CRITICAL ->
                "in zone D of ISO 20816, which begins at # mm/s. Vibration this strong causes damage: stop the machine as soon as you can.";
        };
        String message = Words.fill("The RMS velocity is # mm/s, " + zone, now.velocityMmPerSecond(), limit);
        String shortfall = now.shortfall();
        return new Episode.Finding(
                now.end(),
                now.velocityMmPerSecond(),
                iso.fromMmPerSecond(IsoGroup.Zone.C),
                shortfall == null ? message : message + " " + shortfall);
    }

    /** The velocity's forecast is of when it reaches zone D. */
    private void follow(Observation.Vibrated seen, Trends trends) {
        double logVelocity = Math.log(seen.vibration().velocityMmPerSecond());
        boolean learnt = velocities == READINGS_TO_LEARN;
        if (!learnt && !seen.late()) {
            velocities++;
            logVelocitySum += logVelocity;
        }
        double usual = Math.exp(logVelocitySum / READINGS_TO_LEARN);
        IsoGroup iso = description.iso();
        double toZoneD = iso == null ? 0 : Math.log(iso.fromMmPerSecond(IsoGroup.Zone.D) / usual);
        Reference reference = new Reference(
                Double.NaN,
                learnt && toZoneD > 0 ? new BaselineView.Range(usual, usual / USUAL_SWING, usual * USUAL_SWING) : null,
                toZoneD);
        Point point = new Point(
                seen.vibration().end().secondsSince(Timestamp.ZERO),
                logVelocity,
                learnt ? logVelocity - Math.log(usual) : Double.NaN,
                1);
        if (seen.late()) {
            trends.fillIn(Measure.VELOCITY, reference, point);
        } else {
            trends.add(Measure.VELOCITY, reference, point);
        }
    }

    /** The zones stay: no operator can make a damaging vibration normal. */
    void relearn() {
        faults.relearn();
        velocities = 0;
        logVelocitySum = 0;
    }

    void abandon(Sensor sensor, Timestamp at, Consumer<Anomaly> out) {
        severity.end(sensor, Alarm.abandoned(at), out);
        faults.endAll(sensor, at, Alarm.abandoned(at).message(), out);
    }

    /** Null for a sensor of which nothing is known, which then costs no state. */
    public @Nullable Memory memory() throws IOException {
        if (description.equals(Description.NONE) && learntIn == null) {
            return null;
        }
        ByteArrayOutputStream alarm = new ByteArrayOutputStream();
        severity.writeTo(new DataOutputStream(alarm));
        return new Memory(
                description, vibration, alarm.toByteArray(), velocities, logVelocitySum, learntIn, faults.memory());
    }

    public void restore(Memory memory) throws IOException {
        description = memory.description();
        vibration = memory.vibration();
        severity.readFrom(new DataInputStream(new ByteArrayInputStream(memory.severityAlarm())));
        velocities = memory.velocities();
        logVelocitySum = memory.logVelocitySum();
        learntIn = memory.learntIn();
        if (memory.faults() != null) {
            faults.restore(memory.faults());
        }
    }
}
