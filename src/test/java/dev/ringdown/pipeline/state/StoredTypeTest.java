package dev.ringdown.pipeline.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ringdown.estimate.AmplitudeDependence;
import dev.ringdown.estimate.AperiodicResponse;
import dev.ringdown.estimate.AveragedSpectrum;
import dev.ringdown.estimate.CrossingEstimate;
import dev.ringdown.estimate.Estimate;
import dev.ringdown.estimate.FitQuality;
import dev.ringdown.estimate.Flag;
import dev.ringdown.estimate.Kind;
import dev.ringdown.estimate.Level;
import dev.ringdown.estimate.Method;
import dev.ringdown.estimate.Mode;
import dev.ringdown.estimate.StandardErrors;
import dev.ringdown.health.Circumstances;
import dev.ringdown.health.Observation;
import dev.ringdown.health.Placing;
import dev.ringdown.oscillator.Oscillation;
import dev.ringdown.pipeline.Strikes;
import dev.ringdown.signal.Origin;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.Timestamp;
import dev.ringdown.wire.Decoded;
import dev.ringdown.wire.Rejection;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.junit.jupiter.api.Test;

class StoredTypeTest {
    private static <T> T roundTrip(StoredType<T> type, T value) throws IOException {
        DataOutputSerializer out = new DataOutputSerializer(64);
        type.write(value, out);
        DataInputDeserializer in = new DataInputDeserializer(out.getCopyOfBuffer());
        T read = type.read(in);
        assertThat(in.available()).isZero();
        return read;
    }

    @Test
    void everyFieldOfAnEstimateSurvives() throws IOException {
        Estimate estimate = new Estimate(
                Kind.RINGDOWN,
                Method.CROSSING,
                new Timestamp(1, 2),
                new Timestamp(3, 4),
                List.of(
                        new Mode(new Oscillation(5, 6, 7, 0.8), new StandardErrors(9, 10, 11, 12, 13, 14)),
                        new Mode(new Oscillation(15, 16, 17, 1.8), new StandardErrors(19, 20, 21, 22, 23, 24))),
                new CrossingEstimate(new Oscillation(25, 26, 27, 2.8), 29, 30),
                new AperiodicResponse(31, 32, 33, 34, 35, 36),
                new AmplitudeDependence(new Oscillation(37, 38, 39, 0.4), new Oscillation(41, 42, 43, -0.4)),
                new FitQuality(45, 46, 47, 0.48),
                Set.of(Flag.values()));
        Observation observation = new Observation.Estimated(new Sensor("ü".repeat(70_000), "x"), estimate);

        assertThat(roundTrip(StoredType.OBSERVATION, observation)).isEqualTo(observation);
        for (String unit : new String[] {null, "mm/s"}) {
            var estimated = new Observation.Estimated(
                    observation.sensor(), estimate, Circumstances.UNTOLD, Placing.USUAL, unit);
            assertThat(roundTrip(StoredType.ESTIMATE, estimated)).isEqualTo(estimated);
        }
    }

    @Test
    void everyFieldOfALevelAndOfASpectrumSurvives() throws IOException {
        Sensor sensor = new Sensor("a", "x");
        Level level = new Level(new Timestamp(1, 2), new Timestamp(3, 4), 5, List.of(new Level.InBand(6, 7, 8)), 9, 10);
        Mode mode = new Mode(new Oscillation(5, 6, 7, 0.8), new StandardErrors(9, 10, 11, 12, 13, 14));
        var spectrum =
                new AveragedSpectrum(List.of(new AveragedSpectrum.Point(1, 2)), List.of(mode, mode), List.of(mode));

        for (Observation observation : List.of(
                new Observation.Measured(sensor, level),
                new Observation.Measured(sensor, level.withImpacts(true)),
                new Observation.Averaged(sensor, spectrum))) {
            assertThat(roundTrip(StoredType.OBSERVATION, observation)).isEqualTo(observation);
        }
    }

    @Test
    void decodedMessagesSurvive() throws IOException {
        Decoded samples = new Decoded.Samples(Strikes.frames("a", 1).subList(0, 2));
        Decoded rejected = new Decoded.Rejected(new Rejection("empty", "Why.", new Origin("topic", 1, 2), "what"));

        assertThat(roundTrip(StoredType.DECODED, samples))
                .usingRecursiveComparison()
                .isEqualTo(samples);
        assertThat(roundTrip(StoredType.DECODED, rejected)).isEqualTo(rejected);
    }

    @Test
    void aValueFromANewerReleaseIsRefused() {
        assertThatThrownBy(() -> StoredType.ESTIMATE.read(new DataInputDeserializer(new byte[] {99})))
                .hasMessageContaining("needs a newer Ringdown");
    }

    @Property(tries = 200, seed = "3")
    void aKeyGivesBackItsSensor(@ForAll String unit, @ForAll String channel) {
        Sensor sensor = new Sensor("7:" + unit, channel);

        assertThat(SensorKey.parse(SensorKey.of(sensor))).isEqualTo(sensor);
    }
}
