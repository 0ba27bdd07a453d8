package dev.ringdown.diagnosis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.ringdown.MeasuredFile;
import dev.ringdown.asset.AssetKind;
import dev.ringdown.asset.Bearing;
import dev.ringdown.asset.Description;
import dev.ringdown.asset.IsoGroup;
import dev.ringdown.oscillator.Oscillation;
import dev.ringdown.pipeline.state.DiagnosisState;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Timestamp;
import dev.ringdown.wire.json.Json;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Simulated machines, whose impacts come at the textbook's rates, and then the measured rigs. */
class DiagnoserTest {
    private static final double RATE_HZ = 8000;
    private static final Bearing BEARING = new Bearing(3.585, 5.415, 4.714);

    private final SplittableRandom random = new SplittableRandom(1);

    private static Description machine(double rpm, Bearing... bearings) {
        return new Description(
                AssetKind.MOTOR, rpm, IsoGroup.GROUP_2_RIGID, List.of(bearings), Map.of(), "g", 1, false);
    }

    /** Noise of 0.02 g, a tone at the shaft's speed, and impacts that ring at 2,500 Hz. */
    private double[] signal(double seconds, double shaftHz, double shaftG, double order, double impactG) {
        double[] values = new double[(int) (seconds * RATE_HZ)];
        Arrays.setAll(
                values, i -> 0.02 * random.nextGaussian() + shaftG * Math.sin(2 * Math.PI * shaftHz * i / RATE_HZ));
        Oscillation ring = Oscillation.ofDampingRatio(impactG, 0.04, 2500, 0);
        for (double at = random.nextDouble(0.01);
                at < seconds;
                at += (1 + 0.004 * random.nextGaussian()) / (order * shaftHz)) {
            for (int i = (int) Math.ceil(at * RATE_HZ); i < Math.min(values.length, at * RATE_HZ + 80); i++) {
                values[i] += ring.at(i / RATE_HZ - at);
            }
        }
        return values;
    }

    private static Diagnosis last(Diagnoser diagnoser, double rpm, double at, double rateHz, double[] values) {
        List<Diagnosis> all = new ArrayList<>();
        diagnoser.add(Frame.even(Timestamp.ofSeconds(at), rateHz, values), rpm, all::add);
        diagnoser.finish(all::add);
        return all.get(all.size() - 1);
    }

    private static Diagnosis diagnose(Description machine, double[] values) {
        return last(Diagnoser.ofRecording(machine), machine.speedRpm(), 0, RATE_HZ, values);
    }

    @ParameterizedTest
    @CsvSource({
        "100,20,3.585,OUTER_RACE",
        "1500,2,5.415,INNER_RACE",
        "3000,1,4.714,ROLLING_ELEMENT",
        "6000,1,3.585,OUTER_RACE",
        "3000,2,0.3983,CAGE"
    })
    void eachPartIsNamedThoughTheShaftIsSlowAndTheBearingSlips(double rpm, double seconds, double order, Cause cause) {
        double shaftHz = 0.97 * rpm / 60;
        Diagnosis seen = diagnose(machine(rpm, BEARING), signal(seconds, shaftHz, 0.02, 0.99 * order, 0.5));
        assertThat(seen.shaft().hz()).isCloseTo(shaftHz, withinPercentage(0.2));
        assertThat(seen.named()).singleElement().satisfies(finding -> {
            assertThat(finding.cause()).isEqualTo(cause);
            assertThat(finding.frequencyHz()).isCloseTo(0.99 * order * shaftHz, withinPercentage(0.5));
        });
    }

    @Test
    void noiseAndTonesNameNothing() {
        for (int trial = 0; trial < 40; trial++) {
            double rpm = random.nextDouble(300, 4000);
            assertThat(diagnose(machine(rpm, BEARING), signal(random.nextDouble(0.3, 2), rpm / 60, 0.05, 1, 0))
                            .named())
                    .isEmpty();
        }
    }

    @Test
    void impactsThatKeepTimeWithTheShaftAreNoBearing() {
        Diagnosis seen = diagnose(machine(1800, new Bearing(3.048, 4.95, 3.984)), signal(2, 30, 0.05, 1, 0.6));
        assertThat(seen.named()).extracting(Finding::cause).containsExactly(Cause.IMPACTS);
        assertThat(seen.named().get(0).evidence()).contains("keep time with the shaft");
    }

    @Test
    void withNoGeometryATrainHasItsRateAndOrder() {
        Finding train =
                diagnose(machine(1800), signal(2, 30, 0.05, 3.585, 0.5)).named().get(0);
        assertThat(train.cause()).isEqualTo(Cause.IMPACTS);
        assertThat(train.order()).isCloseTo(3.585, withinPercentage(0.5));
    }

    @Test
    void aFaintDefectShowsInTheMeanOfBurstsAndGoesWithTheRepair() {
        Description machine = machine(1800, BEARING);
        Diagnoser diagnoser = Diagnoser.ofStream(machine);
        List<Boolean> named = new ArrayList<>();
        List<Boolean> alone = new ArrayList<>();
        for (int burst = 0; burst < 18; burst++) {
            double impactG = burst < 12 ? 0.06 : burst < 15 ? 1 : 0;
            double[] values = signal(0.15, 30, 0.05, 3.585, impactG);
            named.add(
                    !last(diagnoser, 1800, 600 * burst, RATE_HZ, values).named().isEmpty());
            alone.add(!diagnose(machine, values).named().isEmpty());
            Diagnoser restored = Diagnoser.ofStream(machine);
            restored.restore(DiagnosisState.from(DiagnosisState.of(diagnoser.memory())));
            diagnoser = restored;
        }
        assertThat(alone.subList(6, 12)).contains(false);
        assertThat(named.subList(6, 15)).containsOnly(true);
        assertThat(named.subList(15, 18)).containsOnly(false);
    }

    @Test
    void whatCannotShowIsSaid() {
        Diagnosis seen = last(Diagnoser.ofRecording(machine(100, BEARING)), 100, 0, 1000, signal(0.1, 1, 0, 1, 0));
        // Twelve impacts of the outer race, at 3.585 × 100 / 60 a second.
        assertThat(String.join(" ", seen.limits())).contains("That needs 5000.", "That needs 2.01 s.");
    }

    /** 0.2 g at 30 Hz is 0.2 × 9806.65 / (2π × 30 × √2) = 7.36 mm/s RMS. */
    @Test
    void unbalanceNeedsALargeVelocityOrOneThatHasDoubled() {
        Diagnosis heavy = diagnose(machine(1800), signal(2, 30, 0.2, 1, 0));
        assertThat(heavy.shaftMmPerSecond()).isCloseTo(7.36, withinPercentage(1));
        assertThat(Unbalance.in(heavy, null, Double.NaN).filter(Finding::isNamed))
                .isPresent();
        Diagnosis light = diagnose(machine(1800), signal(2, 30, 0.08, 1, 0));
        assertThat(Unbalance.in(light, null, Double.NaN)).isEmpty();
        assertThat(Unbalance.in(light, null, 1).filter(Finding::isNamed)).isPresent();
    }

    /** At r = 30 / 32 and ζ = 0.02, 1 / √((1 − r²)² + (2ζr)²) is 7.87. */
    @Test
    void aModeNearTheSpeedHasItsMarginAndAmplification() {
        Diagnosis seen = diagnose(machine(1800), signal(2, 30, 0.05, 1, 0));
        assertThat(Resonance.near(List.of(new Resonance(32, 0.02)), seen)
                        .orElseThrow()
                        .evidence())
                .contains("6.7% above", "7.9 times");
        assertThat(Resonance.near(List.of(new Resonance(36, 0.02), new Resonance(61, 0.02)), seen))
                .isEmpty();
    }

    @Test
    void tonesAreNamedAfterWhatMakesThem() {
        Orders orders = new Orders(30, List.of(BEARING));
        assertThat(Stream.of(60.1, 107.5, 215.0, 75.0).map(orders::label))
                .containsExactly("2×", "3.58×, outer race", "7.17×, 2 × outer race", "2.5×");
    }

    @ParameterizedTest
    @CsvSource({"faults-motor,18", "faults-rotor,7"})
    void theMeasuredRigsDamagedRacesAreNamedAndNoOtherPart(String name, int races) throws IOException {
        MeasuredFile rig = new MeasuredFile(name);
        double[][][] records = rig.records();
        double[] rpm = rig.numbers("rpm");
        double[] orders = rig.numbers("orders");
        List<String> labels = rig.labels();
        int right = 0;
        for (int i = 0; i < records.length; i++) {
            Set<String> parts = new HashSet<>();
            for (double[] channel : records[i]) {
                last(
                                Diagnoser.ofRecording(machine(rpm[i], new Bearing(orders[0], orders[1], orders[2]))),
                                rpm[i],
                                0,
                                rig.numbers("rate")[0],
                                channel)
                        .named()
                        .stream()
                        .filter(finding -> finding.cause() != Cause.IMPACTS)
                        .forEach(finding -> parts.add(Json.code(finding.cause())));
            }
            assertThat(parts).as("record " + i).isSubsetOf(labels.get(i));
            right += parts.size();
        }
        assertThat(right).isGreaterThanOrEqualTo(races);
    }
}
