package dev.ringdown.released;

import dev.ringdown.asset.AssetKind;
import dev.ringdown.asset.Description;
import dev.ringdown.asset.IsoGroup;
import dev.ringdown.estimate.AmplitudeDependence;
import dev.ringdown.estimate.AperiodicResponse;
import dev.ringdown.estimate.Average;
import dev.ringdown.estimate.CrossingEstimate;
import dev.ringdown.estimate.Estimate;
import dev.ringdown.estimate.FitQuality;
import dev.ringdown.estimate.Flag;
import dev.ringdown.estimate.Kind;
import dev.ringdown.estimate.Method;
import dev.ringdown.estimate.Mode;
import dev.ringdown.estimate.StandardErrors;
import dev.ringdown.estimate.Summary;
import dev.ringdown.health.Anomaly;
import dev.ringdown.health.AnomalyState;
import dev.ringdown.health.AnomalyType;
import dev.ringdown.health.BaselineView;
import dev.ringdown.health.ConditionView;
import dev.ringdown.health.FeedView;
import dev.ringdown.health.HeldBack;
import dev.ringdown.health.Observation;
import dev.ringdown.health.Severity;
import dev.ringdown.health.story.Alert;
import dev.ringdown.oscillator.Oscillation;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Origin;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.Timestamp;
import dev.ringdown.vibration.Vibration;
import dev.ringdown.wire.AnomalyJson;
import dev.ringdown.wire.EstimateJson;
import dev.ringdown.wire.Rejection;
import dev.ringdown.wire.RejectionJson;
import dev.ringdown.wire.StatusJson;
import dev.ringdown.wire.SummaryJson;
import dev.ringdown.wire.Topics;
import dev.ringdown.wire.output.Status;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;

/** Output messages that between them have every optional field. */
final class Messages {
    static final Topics TOPICS = new Topics(Topics.DEFAULT_PREFIX);
    static final Sensor SENSOR = new Sensor("cabinet-7/A2", "vibration");
    static final Timestamp START = new Timestamp(1_767_607_200, 0);

    private static final Timestamp END = START.plusSeconds(2);
    private static final FitQuality QUALITY = new FitQuality(0.5, 0.25, 0.01, 0.99);

    private Messages() {}

    static Map<String, List<byte[]>> byTopic() {
        return Map.of(
                TOPICS.estimates(),
                List.of(
                        EstimateJson.encode(SENSOR, aperiodic(), false, "g"),
                        EstimateJson.encode(SENSOR, ringdown(), false, "g")),
                TOPICS.summaries(),
                List.of(summary()),
                TOPICS.anomalies(),
                List.of(
                        anomaly(AnomalyType.DAMPING_RISE, AnomalyState.FIRING),
                        anomaly(AnomalyType.DAMPING_RISE, AnomalyState.RESOLVED),
                        anomaly(AnomalyType.DAMPING_DROP, AnomalyState.FIRING)),
                TOPICS.status(),
                List.of(waveformStatus(), conditionStatus()),
                TOPICS.rejected(),
                List.of(rejection("empty", Origin.ofFile("a.jsonl", 3)), rejection("late", new Origin("t", 1, 9))));
    }

    private static Estimate ringdown() {
        Oscillation ring = new Oscillation(2, 3, 40, 1);
        Mode mode = new Mode(ring, new StandardErrors(1, 2, 3, 4, 5, 6));
        return new Estimate(
                Kind.RINGDOWN,
                Method.REFINED,
                START,
                END,
                List.of(mode, mode),
                new CrossingEstimate(ring, 7, 12),
                null,
                new AmplitudeDependence(ring, ring),
                QUALITY,
                Set.of(Flag.AMPLITUDE_DEPENDENT));
    }

    private static Estimate aperiodic() {
        return new Estimate(
                Kind.APERIODIC,
                Method.REFINED,
                START.plusSeconds(-2),
                START,
                List.of(),
                null,
                new AperiodicResponse(2, 30, 0.1, 0.2, 1, -4),
                null,
                QUALITY,
                Set.of());
    }

    private static byte[] summary() {
        Average mean = new Average(1, 0.1);
        return SummaryJson.encode(SENSOR, new Summary(Kind.RINGDOWN, 4, START, END, mean, mean, mean, mean, mean), "g");
    }

    private static byte[] anomaly(AnomalyType type, AnomalyState state) {
        Anomaly anomaly =
                new Anomaly(SENSOR, type, state, Severity.CRITICAL, START, END, 0.02, 0.03, "Inspect the damper.");
        return AnomalyJson.encode(new Alert(anomaly, "g", null));
    }

    private static byte[] waveformStatus() {
        BaselineView.Range range = new BaselineView.Range(2, 1, 3);
        Status.Body body = new Status.Waveform(
                END,
                List.of(new BaselineView(Kind.RINGDOWN, 20, true, range, range, range)),
                new Observation.Sampled(SENSOR, ringdown(), Frame.even(START, 100, new double[] {1, 0, -1})),
                null,
                null,
                null,
                new Vibration(START, END, 3.1, 10, 500, 10, 2, 7),
                List.of(HeldBack.Reason.MAINS_HUM.of(AnomalyType.AMPLITUDE_CHANGE, "It has grown.")),
                null,
                OptionalInt.of(3),
                true);
        Description pump =
                new Description(AssetKind.PUMP, null, IsoGroup.GROUP_2_RIGID, List.of(), Map.of(), "g", 1, false);
        return StatusJson.encode(new Status(SENSOR, FeedView.UNKNOWN, pump, body));
    }

    private static byte[] conditionStatus() {
        return StatusJson.ofCondition(
                new Sensor(SENSOR.unit(), "temperature_c"),
                new ConditionView(END, 24, 10, 35, new ConditionView.Door(true, 11, 13)));
    }

    private static byte[] rejection(String reason, Origin origin) {
        return RejectionJson.encode(new Rejection(reason, "Unusable.", origin, "{}"));
    }
}
