package dev.ringdown.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.ringdown.Schemas;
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
import dev.ringdown.estimate.Refusal;
import dev.ringdown.estimate.StandardErrors;
import dev.ringdown.estimate.Summary;
import dev.ringdown.health.Anomaly;
import dev.ringdown.health.AnomalyState;
import dev.ringdown.health.AnomalyType;
import dev.ringdown.health.Observation;
import dev.ringdown.health.Severity;
import dev.ringdown.oscillator.Oscillation;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Origin;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.Timestamp;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutputJsonTest {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Sensor SENSOR = new Sensor("cabinet-7/A2", "vibration");
    private static final Timestamp START = new Timestamp(1_767_607_200, 123_456_789_012_000_000L);
    private static final Timestamp TWO = new Timestamp(2, 0);
    private static final StandardErrors ERRORS = new StandardErrors(1, 2, 3, 4, 5, 6);
    private static final FitQuality QUALITY = new FitQuality(0.5, 0.25, 0.01, 0.99);

    /** b = 3 and α = 4 make ω = 5, so ζ = 0.6. */
    private static final Oscillation RING = new Oscillation(2, 3, 4, 1);

    @Test
    void anEstimateHasEveryField() throws IOException {
        Oscillation other = new Oscillation(0.5, 5, 12, 0);
        byte[] message = EstimateJson.encode(
                SENSOR,
                new Estimate(
                        Kind.RINGDOWN,
                        Method.CROSSING,
                        START,
                        START.plusSeconds(2),
                        List.of(new Mode(RING, ERRORS), new Mode(other, ERRORS)),
                        new CrossingEstimate(other, 7, 12),
                        null,
                        new AmplitudeDependence(RING, other),
                        QUALITY,
                        Set.of(Flag.TRUNCATED, Flag.AMPLITUDE_DEPENDENT, Flag.CLIPPED)));

        assertThat(new String(message, UTF_8).replace('"', '\''))
                .startsWith("{'schema':1,'id':'")
                .contains(
                        "'unit':'cabinet-7/A2','channel':'vibration','kind':'ringdown'",
                        "'start_s':1767607200.123456789012,'end_s':1767607202.123456789012",
                        "'time':'2026-01-05T10:00:00.123456789Z','method':'crossing'",
                        "'decay_rate_per_s':3.0,'amplitude':2.0,'phase_rad':1.0",
                        "'std_error':{'period_s':1.0,'frequency_hz':2.0,'decay_rate_per_s':3.0,'amplitude':4.0,",
                        "'phase_rad':5.0,'damping_ratio':6.0}",
                        "'k':7,'crossings':12}",
                        "'offset':0.5,'drift_per_s':0.25,'noise_rms':0.01,'r2':0.99",
                        "'flags':['clipped','amplitude_dependent','truncated']");
        JsonNode json = JSON.readTree(message);
        Schemas.assertFits("estimate", json.toString());
        assertNumber(json, "/period_s", Math.PI / 2);
        assertNumber(json, "/frequency_hz", 2 / Math.PI);
        assertNumber(json, "/natural_frequency_hz", 2.5 / Math.PI);
        assertNumber(json, "/damping_ratio", 0.6);
        assertNumber(json, "/quality_factor", 1 / 1.2);
        assertNumber(json, "/log_decrement", 1.5 * Math.PI);
        assertNumber(json, "/other_modes/0/damping_ratio", 5.0 / 13);
        assertNumber(json, "/crossing/decay_rate_per_s", 5);
        assertNumber(json, "/amplitude_dependence/high/damping_ratio", 0.6);
        assertNumber(json, "/amplitude_dependence/low/amplitude", 0.5);
    }

    @Test
    void anInfiniteQualityFactorAndARelativeDateAreLeftOut() throws IOException {
        JsonNode json = JSON.readTree(EstimateJson.encode(SENSOR, steady(TWO, 1)));

        assertThat(json.fieldNames())
                .toIterable()
                .contains("damping_ratio")
                .doesNotContain("quality_factor", "time", "crossing");
    }

    @Test
    void anAperiodicResponseHasRatesAndNoFrequency() throws IOException {
        AperiodicResponse response = new AperiodicResponse(2, 30, 0.1, 0.2, 1, -4);
        JsonNode json = JSON.readTree(EstimateJson.encode(
                SENSOR,
                new Estimate(
                        Kind.APERIODIC,
                        Method.CROSSING,
                        TWO,
                        TWO,
                        List.of(),
                        null,
                        response,
                        null,
                        QUALITY,
                        Set.of())));

        Schemas.assertFits("estimate", json.toString());
        assertThat(json.has("frequency_hz")).isFalse();
        assertThat(json.get("other_modes")).isEmpty();
        assertNumber(json, "/slow_rate_per_s", 2);
        assertNumber(json, "/fast_rate_per_s", 30);
        assertNumber(json, "/std_error/fast_rate_per_s", 0.2);
        assertNumber(json, "/velocity_per_s", -4);
    }

    @Test
    void theIdDependsOnTheSensorAndTheStartAlone() throws IOException {
        String id = id(new Sensor("ab", "c"), steady(TWO, 1));

        assertThat(id(new Sensor("ab", "c"), steady(TWO, 9))).isEqualTo(id);
        assertThat(id(new Sensor("a", "bc"), steady(TWO, 1))).isNotEqualTo(id);
        assertThat(id(new Sensor("ab", "c"), steady(new Timestamp(2, 1), 1))).isNotEqualTo(id);
    }

    @Test
    void aSummaryHasMeansAndSpreads() throws IOException {
        Summary summary = new Summary(
                Kind.RINGDOWN,
                4,
                Timestamp.ZERO,
                TWO,
                new Average(1, 0.1),
                new Average(2, 0.2),
                new Average(3, 0.3),
                new Average(4, 0.4),
                new Average(5, Double.NaN));

        assertJson(SummaryJson.encode(SENSOR, summary), """
                {"schema":1,"unit":"cabinet-7/A2","channel":"vibration","kind":"ringdown","count":4,"start_s":0,"end_s":2,
                 "period_s":1.0,"frequency_hz":2.0,"decay_rate_per_s":3.0,"damping_ratio":4.0,"amplitude":5.0,
                 "spread":{"period_s":0.1,"frequency_hz":0.2,"decay_rate_per_s":0.3,"damping_ratio":0.4}}""");
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "1e6, 1e-3", "0, 1e-200", "-3e120, 1e118", "1e9, 1e-6", "7, 0"})
    void aDrawnRingdownKeepsATenThousandthOfItsRange(double level, double amplitude) throws IOException {
        double[] values = IntStream.range(0, 200)
                .mapToDouble(i -> level + amplitude * Math.sin(i))
                .toArray();
        var sampled = new Observation.Sampled(SENSOR, steady(START, 1), Frame.even(START, 777, values));

        JsonNode drawn = JSON.readTree(StatusJson.ofWaveform(SENSOR, START, List.of(), sampled))
                .get("ringdown");

        for (int i = 0; i < values.length; i++) {
            assertThat(drawn.get("values").get(i).asDouble()).isCloseTo(values[i], within(2e-4 * amplitude));
            assertThat(drawn.get("times_s").get(i).asDouble()).isCloseTo(i / 777.0, within(1e-4 * 199 / 777));
        }
    }

    @Test
    void anAnomalyIsDatedByItsEvidence() throws IOException {
        Anomaly anomaly = new Anomaly(
                SENSOR,
                AnomalyType.GROWING_OSCILLATION,
                AnomalyState.FIRING,
                Severity.CRITICAL,
                new Timestamp(1_767_607_200, 0),
                new Timestamp(1_767_607_205, 0),
                -0.15,
                0,
                "a \"b\"\n");

        assertJson(AnomalyJson.encode(anomaly), """
                {"schema":1,"id":"%s","unit":"cabinet-7/A2","channel":"vibration","type":"growing_oscillation",
                 "state":"firing","severity":"critical","since_s":1767607200,"at_s":1767607205,
                 "time":"2026-01-05T10:00:05Z","value":-0.15,"expected":0.0,"message":"a \\"b\\"\\n"}""".formatted(anomaly.id()));
    }

    @Test
    void aRejectionPointsAtItsOffsetOrItsLine() throws IOException {
        Rejection late = Rejection.ofRefused(
                new Sensor("u", "c"), Frame.single(TWO, 7), new Origin("t", 1, 9), Refusal.LATE, "Late.");

        assertThat(late.payload()).isEqualTo("{\"unit\":\"u\",\"channel\":\"c\",\"time\":2,\"value\":7.0}");
        assertThat(new String(RejectionJson.encode(late), UTF_8).replace('"', '\''))
                .startsWith("{'schema':1,'reason':'late','detail':'Late.','topic':'t','partition':1,'offset':9,");
        assertJson(RejectionJson.encode(new Rejection("empty", "Empty.", Origin.ofFile("a.jsonl", 3), "")), """
                {"schema":1,"reason":"empty","detail":"Empty.","file":"a.jsonl","line":3,"payload":""}""");
    }

    @Test
    void aPayloadIsNeverCutInsideACharacter() {
        assertThat(new Rejection("r", "d", Origin.UNKNOWN, "x".repeat(255) + "🔔").payload())
                .isEqualTo("x".repeat(255));
    }

    private static Estimate steady(Timestamp start, double amplitude) {
        List<Mode> modes = List.of(new Mode(new Oscillation(amplitude, 0, 4, 0), ERRORS));
        return new Estimate(Kind.STEADY, Method.CROSSING, start, start, modes, null, null, null, QUALITY, Set.of());
    }

    private static String id(Sensor sensor, Estimate estimate) throws IOException {
        return JSON.readTree(EstimateJson.encode(sensor, estimate)).get("id").asText();
    }

    private static void assertJson(byte[] actual, String expected) throws IOException {
        assertThat(JSON.readTree(actual)).isEqualTo(JSON.readTree(expected));
    }

    private static void assertNumber(JsonNode json, String pointer, double expected) {
        assertThat(json.at(pointer).asDouble(Double.NaN)).as(pointer).isCloseTo(expected, within(1e-12));
    }
}
