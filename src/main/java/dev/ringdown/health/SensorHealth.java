package dev.ringdown.health;

import dev.ringdown.api.Internal;
import dev.ringdown.asset.Description;
import dev.ringdown.diagnosis.Diagnosis;
import dev.ringdown.health.condition.ConditionRule;
import dev.ringdown.health.episode.Alarm;
import dev.ringdown.health.episode.Episode;
import dev.ringdown.health.oscillation.OscillationHealth;
import dev.ringdown.health.trend.Forecast;
import dev.ringdown.health.trend.Trends;
import dev.ringdown.signal.FormatVersion;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.Timestamp;
import dev.ringdown.vibration.Vibration;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** All the rules for one sensor, with what they remember. Not thread-safe. */
@Internal
public final class SensorHealth {
    /** Hears the verdicts. */
    public interface Listener {
        void anomaly(Anomaly anomaly);

        /** An episode goes on at the same severity, with these figures. */
        @Internal
        default void ongoing(Anomaly anomaly) {}

        /** A new diagnosis, which the next status should show. */
        @Internal
        default void diagnosed(Diagnosis diagnosis) {}

        /** A waveform sensor's status is due. */
        default void baselines(Timestamp at, List<BaselineView> baselines) {}

        /** A condition sensor's status is due. */
        default void condition(ConditionView view) {}
    }

    /** Format 2 adds the trends, and 3 the faults of the feed. */
    private static final int FORMAT_VERSION = 3;

    private final Sensor sensor;
    private final SensorFaults faults = new SensorFaults();
    private final FeedFaults feed = new FeedFaults();
    private final StatusPace pace = new StatusPace();
    private final @Nullable ConditionRule condition;
    private final boolean setting;
    private final OscillationHealth oscillation = new OscillationHealth();
    private final Trends trends = new Trends();
    private Timestamp latest = Timestamp.ZERO;
    private final MachineHealth machine = new MachineHealth();

    public SensorHealth(Sensor sensor) {
        this.sensor = sensor;
        Condition kind = Condition.of(sensor.channel());
        setting = kind != null && kind.isSetting();
        condition = kind == null || kind.isSetting() ? null : new ConditionRule(kind);
    }

    public void observe(Observation observation, Limits limits, Listener out) {
        observe(observation, observation.circumstances(), limits, out);
    }

    public void observe(Observation stamped, Circumstances circumstances, Limits fleetLimits, Listener out) {
        Limits limits = fleetLimits.describedAs(description());
        oscillation.describe(description(), machine.faults.shaftHz());
        if (stamped instanceof Observation.Vibrated vibrated) {
            see(vibrated, out);
            return;
        } else if (stamped instanceof Observation.Diagnosed diagnosed) {
            boolean dire = machine.isInZoneD() || oscillation.isCriticallyLoud();
            out.diagnosed(machine.faults.judge(
                    diagnosed, description(), oscillation.resonances(), dire, trends, follower(out)));
            latest = diagnosed.diagnosis().end().compareTo(latest) > 0
                    ? diagnosed.diagnosis().end()
                    : latest;
            pace.reset();
            reportBaselines(out);
            return;
        } else if (stamped.late()) {
            oscillation.fillIn(stamped, circumstances, limits.oscillation(sensor), trends);
            return;
        }
        Observation observation = stamped instanceof Observation.Estimated estimated ? shifted(estimated) : stamped;
        faults.observe(observation, follower(out));
        feed.observe(observation, follower(out));
        if (observation instanceof Observation.Readings readings && condition != null) {
            read(condition, readings.frame(), limits, out);
        } else if (observation instanceof Observation.Readings readings) {
            show(readings.frame(), out);
        } else if (observation instanceof Observation.Estimated estimated) {
            latest = estimated.estimate().end();
            oscillation.observe(observation, circumstances, limits.oscillation(sensor), follower(out));
            oscillation.feed(trends);
            reportBaselines(out);
        } else if (observation instanceof Observation.Measured measured) {
            latest = measured.level().end();
            machine.takeConversion(measured.level().rms() / oscillation.lastLevel(), trends)
                    .ifPresent(factor -> oscillation.scale(factor, trends));
            oscillation.observe(observation, circumstances, limits.oscillation(sensor), follower(out));
            oscillation.feed(trends);
            reportBaselines(out);
        } else if (observation instanceof Observation.Progress progress) {
            latest = progress.time();
            oscillation.observe(observation, circumstances, limits.oscillation(sensor), follower(out));
            reportBaselines(out);
        } else if (observation instanceof Observation.Described described) {
            machine.describe(sensor, described.description(), latest, follower(out));
            pace.reset();
        } else if (observation instanceof Observation.ClockRight right) {
            oscillation.shiftTimes(right.shiftSeconds());
        } else if (observation instanceof Observation.Skipping) {
            pace.reset();
            reportBaselines(out);
        } else if (observation instanceof Observation.Sampled || observation instanceof Observation.Paced) {
            pace.reset();
        } else if (observation instanceof Observation.Averaged) {
            // A spectrum is not kept, so it needs a status to leave with.
            pace.reset();
            reportBaselines(out);
        } else if (observation instanceof Observation.Relearn) {
            relearn(out);
        } else if (observation instanceof Observation.Keep) {
            keep(out);
        }
    }

    private static Episode.Follower follower(Listener out) {
        return new Episode.Follower() {
            @Override
            public void accept(Anomaly anomaly) {
                out.anomaly(anomaly);
            }

            @Override
            public void ongoing(Anomaly anomaly) {
                out.ongoing(anomaly);
            }
        };
    }

    private void see(Observation.Vibrated vibrated, Listener out) {
        Vibration before = machine.vibration();
        machine.see(vibrated, trends, follower(out));
        // A burst's velocity comes after its level, and must not wait for the next burst's status.
        boolean news = before == null || vibrated.vibration().start().secondsSince(before.end()) > 1;
        if (news && !vibrated.late() && !description().readsRms()) {
            latest = vibrated.vibration().end();
            pace.reset();
            reportBaselines(out);
        }
    }

    private static Observation shifted(Observation.Estimated estimated) {
        double seconds = estimated.placing().shiftSeconds();
        return seconds == 0
                ? estimated
                : new Observation.Estimated(
                        estimated.sensor(), estimated.estimate().shiftedBy(seconds), estimated.circumstances());
    }

    @Internal
    public Description description() {
        return machine.description();
    }

    /** Its state has a schema of its own, and is stored beside what {@link #writeTo} writes. */
    @Internal
    public MachineHealth machine() {
        return machine;
    }

    /** The latest velocity, or null if the sensor's unit gives none. */
    @Internal
    public @Nullable Vibration vibration() {
        return machine.vibration();
    }

    @Internal
    public OptionalInt learning() {
        return oscillation.learning();
    }

    @Internal
    public List<HeldBack> heldBack() {
        return oscillation.heldBack();
    }

    @Internal
    public FeedView feed() {
        return feed.view();
    }

    /** The ways of running that have been learnt, from the latest in use. */
    public List<LearntState> learnt() {
        return oscillation.learnt();
    }

    /** A setting has no rule. */
    private void show(Frame frame, Listener out) {
        // A savepoint may hold episodes from a release that took this channel for a waveform.
        oscillation.abandon(sensor, follower(out));
        boolean state = Condition.of(sensor.channel()) == Condition.OPERATING_STATE;
        for (int i = 0; i < frame.size(); i++) {
            double value = frame.value(i);
            if (Double.isFinite(value)) {
                latest = frame.time(i);
                if (pace.isDue(latest, state ? (int) value & Integer.MAX_VALUE : 0)) {
                    out.condition(new ConditionView(latest, value, Double.NaN, Double.NaN, null));
                }
            }
        }
    }

    private void read(ConditionRule rule, Frame frame, Limits limits, Listener out) {
        for (int i = 0; i < frame.size(); i++) {
            if (rule.isReading(frame.value(i))) {
                latest = frame.time(i);
                ConditionView view = rule.read(sensor, latest, frame.value(i), limits, follower(out));
                int meaning = (rule.level() == Alarm.Level.NORMAL ? 0 : 1) + (Double.isNaN(view.low()) ? 0 : 2);
                if (pace.isDue(latest, meaning)) {
                    out.condition(view);
                }
            }
        }
    }

    /** Adds what the sensor does now to what is normal. A condition has one baseline, which is learnt again. */
    public void keep(Listener out) {
        if (condition != null) {
            relearn(out);
        } else {
            pace.reset();
            trends.forgetBaselines();
            machine.relearn();
            oscillation.keep(sensor, latest, follower(out));
            reportBaselines(out);
        }
    }

    private void relearn(Listener out) {
        pace.reset();
        if (condition != null) {
            condition.relearn(sensor, latest, follower(out));
        } else {
            trends.forgetBaselines();
            machine.relearn();
            oscillation.relearn(sensor, latest, follower(out));
            reportBaselines(out);
        }
    }

    private void reportBaselines(Listener out) {
        if (setting) {
            return;
        }
        List<BaselineView> baselines = oscillation.baselines();
        int learnt = (int) baselines.stream().filter(BaselineView::learnt).count();
        if (pace.isDue(latest, learnt)) {
            out.baselines(latest, baselines);
        }
    }

    public Trends trends() {
        return trends;
    }

    public Optional<Forecast> forecast() {
        return trends.forecast(latest.secondsSince(Timestamp.ZERO));
    }

    /** How far the sensor's clock has come. */
    public Timestamp latest() {
        return latest;
    }

    /** Resolves every open episode, because nothing more will be heard of the sensor. */
    public void abandon(Consumer<Anomaly> out) {
        faults.abandon(sensor, latest, out);
        feed.abandon(sensor, latest, out);
        machine.abandon(sensor, latest, out);
        oscillation.abandon(sensor, out);
        if (condition != null) {
            condition.abandon(sensor, latest, out);
        }
    }

    public void writeTo(DataOutput out) throws IOException {
        out.writeByte(FORMAT_VERSION);
        latest.writeTo(out);
        faults.writeTo(out);
        feed.writeTo(out);
        pace.writeTo(out);
        if (condition != null) {
            condition.writeTo(out);
        } else {
            oscillation.writeTo(out);
            trends.writeTo(out);
        }
    }

    public static SensorHealth readFrom(DataInput in, Sensor sensor) throws IOException {
        int version = FormatVersion.read(in, FORMAT_VERSION, "the health state");
        SensorHealth health = new SensorHealth(sensor);
        health.latest = Timestamp.readFrom(in);
        health.faults.readFrom(in);
        if (version > 2) {
            health.feed.readFrom(in);
        }
        health.pace.readFrom(in);
        if (health.condition != null) {
            health.condition.readFrom(in);
        } else {
            health.oscillation.readFrom(in);
            if (version > 1) {
                health.trends.readFrom(in);
            }
        }
        return health;
    }
}
