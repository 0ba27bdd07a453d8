package dev.ringdown.health.condition;

import dev.ringdown.api.Internal;
import dev.ringdown.diagnosis.Orders;
import dev.ringdown.health.Anomaly;
import dev.ringdown.health.AnomalyType;
import dev.ringdown.health.Condition;
import dev.ringdown.health.ConditionView;
import dev.ringdown.health.Limit;
import dev.ringdown.health.Limits;
import dev.ringdown.health.Wording;
import dev.ringdown.health.Words;
import dev.ringdown.health.episode.Alarm;
import dev.ringdown.health.episode.Alarm.Level;
import dev.ringdown.health.episode.Episode;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.Timestamp;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.function.Consumer;
import java.util.function.Function;

/** Judges one condition sensor's readings against its limits or its baseline. */
@Internal
public final class ConditionRule {
    /** Format 1 has no number, and one alarm for both ends of humidity. It begins with that alarm's 0 or 1. */
    private static final int FORMAT_VERSION = 2;

    /** About the accuracy of the usual sensors, so that a reading that hovers at a limit is one episode. */
    private static final double TEMPERATURE_SLACK_C = 2;

    private static final double FLOW_SLACK_SHARE = 0.05;

    /** A drop within a sensor's own scatter is no drop. */
    private static final double FLOW_SIGMAS = 4;

    /** With the default drop, this is about half the usual cooling. */
    private static final double CRITICAL_SHARE_OF_LOW = 0.6;

    private final Condition condition;
    private final Alarm alarm;
    private final HumidityRule humidity = new HumidityRule();
    private FlowBaseline baseline = new FlowBaseline();

    public ConditionRule(Condition condition) {
        this.condition = condition;
        alarm = new Alarm(
                switch (condition) {
                    case TEMPERATURE_C, ROOM_TEMPERATURE_C -> AnomalyType.TEMPERATURE_HIGH;
                    case HUMIDITY_PCT, ROOM_HUMIDITY_PCT -> AnomalyType.HUMIDITY_OUT_OF_RANGE;
                    case FAN_RPM -> AnomalyType.FAN_SLOW;
                    case AIRFLOW_CFM -> AnomalyType.AIRFLOW_LOW;
                    case OPERATING_STATE, SPEED_RPM -> throw new IllegalArgumentException(condition + " has no rule");
                });
    }

    public Level level() {
        return isHumidity() ? humidity.level() : alarm.level();
    }

    private boolean isHumidity() {
        return condition == Condition.HUMIDITY_PCT || condition == Condition.ROOM_HUMIDITY_PCT;
    }

    public boolean isReading(double value) {
        return Plausibility.isReading(condition, value);
    }

    public ConditionView read(Sensor sensor, Timestamp at, double value, Limits limits, Consumer<Anomaly> out) {
        return switch (condition) {
            case TEMPERATURE_C, ROOM_TEMPERATURE_C -> temperature(sensor, at, value, limits, out);
            case HUMIDITY_PCT, ROOM_HUMIDITY_PCT -> humidity(sensor, at, value, limits, out);
            case FAN_RPM, AIRFLOW_CFM -> flow(sensor, at, value, limits, out);
            case OPERATING_STATE, SPEED_RPM -> throw new IllegalStateException(condition + " has no rule");
        };
    }

    private ConditionView temperature(Sensor sensor, Timestamp at, double value, Limits limits, Consumer<Anomaly> out) {
        double warning = limits.highTemperature(sensor);
        double critical = limits.of(sensor, Limit.TEMPERATURE_CRITICAL_C);
        String inspect = condition == Condition.TEMPERATURE_C
                ? " " + new Wording(limits.kind(), null, false, Orders.UNKNOWN).advice(Wording.Symptom.HOT)
                : " Check the room's cooling.";
        Function<Level, Episode.Finding> finding = level -> {
            String sentence = switch (level) {
                case NORMAL -> "The temperature is back at # °C, below the limit of # °C.";
                case WARNING -> "Unsafe temperature: # °C, against a limit of # °C." + inspect;
                case CRITICAL ->
                    "Over temperature: # °C, above the critical limit of # °C. Cut the load now." + inspect;
            };
            double limit = level == Level.CRITICAL ? critical : warning;
            return new Episode.Finding(at, value, limit, Words.fill(sentence, value, limit));
        };
        alarm.judge(sensor, at, alarm.levelOf(value, warning, critical, TEMPERATURE_SLACK_C), finding, out);
        return new ConditionView(at, value, Double.NaN, warning, null);
    }

    private ConditionView humidity(Sensor sensor, Timestamp at, double value, Limits limits, Consumer<Anomaly> out) {
        double low = limits.of(sensor, Limit.HUMIDITY_LOW_PCT);
        double high = limits.of(sensor, Limit.HUMIDITY_HIGH_PCT);
        humidity.read(sensor, at, value, low, high, out);
        return new ConditionView(at, value, low, high, null);
    }

    private ConditionView flow(Sensor sensor, Timestamp at, double value, Limits limits, Consumer<Anomaly> out) {
        boolean fan = condition == Condition.FAN_RPM;
        double minimum = limits.of(sensor, fan ? Limit.FAN_MIN_RPM : Limit.AIRFLOW_MIN_CFM);
        boolean set = !Double.isNaN(minimum);
        if (!set) {
            baseline.learn(at, value);
        }
        if (!set && !baseline.hasMoved() && alarm.level() == Level.NORMAL && Condition.isProbe(sensor.channel())) {
            // A board reports 0 for every header that has no fan on it.
            return new ConditionView(at, value, Double.NaN, Double.NaN, null);
        }
        double expected = set ? minimum : baseline.usual();
        double share = limits.of(sensor, fan ? Limit.FAN_DROP_PCT : Limit.AIRFLOW_DROP_PCT) / 100;
        double low = set ? minimum : expected - Math.max(share * expected, FLOW_SIGMAS * baseline.scatter());
        double slack = Math.min(FLOW_SLACK_SHARE * low, set ? low : (expected - low) / 2);
        Level verdict =
                !set && value <= 0 ? Level.CRITICAL : alarm.levelOf(-value, -low, -CRITICAL_SHARE_OF_LOW * low, slack);
        alarm.judge(
                sensor,
                at,
                verdict,
                level -> new Episode.Finding(at, value, expected, flowMessage(level, value, expected, set)),
                out);
        return new ConditionView(at, value, low, Double.NaN, null);
    }

    private String flowMessage(Level level, double value, double expected, boolean set) {
        boolean fan = condition == Condition.FAN_RPM;
        String subject = fan ? "The fan's speed is " : "The airflow is ";
        String amount = fan ? "# rpm" : "# cfm";
        if (level == Level.NORMAL) {
            return Words.fill(subject + "back at " + amount + ".", value);
        }
        String against = Double.isNaN(expected) ? "" : (set ? ", against a minimum of " : ", down from ") + amount;
        String inspect = fan
                ? ". Check the fan for an obstruction or a worn bearing, and its supply."
                : ". Check the filter, the vents and the fans.";
        return Words.fill(subject + amount + against + inspect, value, expected);
    }

    /** A limit is not learnt, so what breaks one goes on firing. */
    public void relearn(Sensor sensor, Timestamp at, Consumer<Anomaly> out) {
        if (!Double.isNaN(baseline.usual())) {
            String message = "An operator had the baseline learnt again.";
            alarm.end(sensor, new Episode.Finding(at, Double.NaN, baseline.usual(), message), out);
        }
        baseline = new FlowBaseline();
    }

    public void abandon(Sensor sensor, Timestamp at, Consumer<Anomaly> out) {
        if (isHumidity()) {
            humidity.end(sensor, Alarm.abandoned(at), out);
        } else {
            alarm.end(sensor, Alarm.abandoned(at), out);
        }
    }

    public void writeTo(DataOutput out) throws IOException {
        out.writeByte(FORMAT_VERSION);
        if (isHumidity()) {
            humidity.writeTo(out);
        } else {
            alarm.writeTo(out);
        }
        baseline.writeTo(out);
    }

    public void readFrom(DataInput in) throws IOException {
        int first = in.readUnsignedByte();
        if (first > FORMAT_VERSION) {
            throw new IOException("a condition's state has format " + first + ", which a newer release wrote");
        } else if (first < FORMAT_VERSION) {
            alarm.readFrom(in, first == 1);
            if (isHumidity()) {
                humidity.adopt(alarm);
            }
        } else if (isHumidity()) {
            humidity.readFrom(in);
        } else {
            alarm.readFrom(in);
        }
        baseline.readFrom(in);
    }
}
