package dev.ringdown.modes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Timestamp;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModalAnalysisTest {
    private static final List<StructuralMode> RACK = Structures.RACK;

    /** In units of their stated errors, the deviations from the truth should have an RMS of 1. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void eachModeIsGivenOnceAndTheErrorsHoldOnRepeats(boolean struck) {
        DescriptiveStatistics frequency = new DescriptiveStatistics();
        DescriptiveStatistics damping = new DescriptiveStatistics();
        for (int seed = 0; seed < 20; seed++) {
            Random random = new Random(seed);
            List<StructuralMode> found = Structures.analysed(
                            struck
                                    ? Structures.response(RACK, Structures.blows(3), 0.01, random)
                                    : Structures.stirred(RACK, 60, random))
                    .modes();
            assertThat(found).hasSize(3);
            for (int i = 0; i < 3; i++) {
                assertThat(Shapes.mac(found.get(i).shape(), RACK.get(i).shape()))
                        .isGreaterThan(0.99);
                frequency.addValue((found.get(i).frequencyHz() - RACK.get(i).frequencyHz())
                        / found.get(i).frequencyErrorHz());
                damping.addValue((found.get(i).dampingRatio() - RACK.get(i).dampingRatio())
                        / found.get(i).dampingError());
            }
        }
        System.out.printf(
                "%s: %.2f and %.2f errors%n",
                struck ? "struck" : "stirred", frequency.getQuadraticMean(), damping.getQuadraticMean());
        assertThat(frequency.getQuadraticMean()).isBetween(0.6, 1.4);
        assertThat(damping.getQuadraticMean()).isBetween(0.6, 1.4);
    }

    @Test
    void modesThatOverlapAreToldApartByShapeAndAWanderingToneIsNone() {
        List<StructuralMode> twins =
                List.of(Structures.mode(20, 0.015, 1, 1, 1, 1), Structures.mode(20.2, 0.015, 1, 1, -1, -1));
        double[][] x = Structures.stirred(twins, 300, new Random(1));
        for (int c = 0; c < x.length; c++) {
            for (int t = 0; t < x[c].length; t++) {
                double seconds = t / Structures.RATE_HZ;
                x[c][t] += (c + 1) * Math.sin(2 * Math.PI * 33.3 * seconds + 3 * Math.sin(seconds / 9));
            }
        }
        ModalAnalysis analysis = Structures.analysed(x);
        assertThat(analysis.modes()).hasSize(2);
        assertThat(ModeComparison.of(twins, analysis.modes()).pairs())
                .hasSize(2)
                .allMatch(pair -> pair.mac() > 0.9 && pair.before() == pair.after());
        assertThat(analysis.refused())
                .anyMatch(pole -> pole.why() == RefusedPole.Why.TONE && Math.abs(pole.frequencyHz() - 33.3) < 0.1);
    }

    @Property(tries = 12, seed = "1")
    void noiseHasNoModes(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 6) int channels,
            @ForAll @IntRange(min = 20, max = 20_000) int samples) {
        assertThat(Structures.analysed(
                                Structures.response(List.of(), new double[channels][samples], 1, new Random(seed)))
                        .modes())
                .isEmpty();
    }

    @Test
    void aChainOfSixteenKeepsEveryChannelInItsShapes() {
        List<StructuralMode> chain = IntStream.rangeClosed(1, 16)
                .mapToObj(k -> Structures.mode(
                        9.0 * k,
                        0.01,
                        IntStream.rangeClosed(1, 16)
                                .mapToDouble(i -> Math.sin(Math.PI * k * i / 17))
                                .toArray()))
                .toList();
        List<StructuralMode> found = Structures.analysed(Structures.stirred(chain, 120, new Random(2)))
                .modes();
        assertThat(found).hasSize(16);
        assertThat(ModeComparison.of(chain, found).pairs()).hasSize(16).allMatch(pair -> pair.mac() > 0.95);
    }

    @Test
    void aShakersOwnResonanceIsNoModeOnceItsForceIsKnown() {
        Random random = new Random(3);
        double[][] forces = new double[3][];
        forces[0] = Structures.stirred(List.of(Structures.mode(22, 0.02, 1)), 60, random)[0];
        forces[1] = new double[forces[0].length];
        forces[2] = forces[1];
        double[][] x = Structures.response(RACK, forces, 0.02, random);
        assertThat(Structures.analysed(x).modes()).anyMatch(mode -> Math.abs(mode.frequencyHz() - 22) < 0.5);

        List<Stretch> forced =
                List.of(new Stretch(Timestamp.ZERO, Structures.RATE_HZ, new double[][] {x[0], x[1], x[2], forces[0]}));
        assertThat(ModalAnalysis.of(forced, true, true).modes()).zipSatisfy(RACK, (found, truth) -> {
            assertThat(found.frequencyHz()).isCloseTo(truth.frequencyHz(), withinPercentage(0.05));
            assertThat(found.dampingRatio()).isCloseTo(truth.dampingRatio(), withinPercentage(3));
        });
    }

    /** At resonance, the impulse response exp(−bn)·sin(αn) has the gain 1/2b, a quarter of a turn behind. */
    @Test
    void aResponseFunctionHasTheGainAndPhaseOfItsMode() {
        double[][] force = Structures.blows(1);
        double[][] x = Structures.response(List.of(Structures.mode(25, 0.02, 1)), force, 1e-4, new Random(4));
        AveragedSpectra spectra = AveragedSpectra.of(
                List.of(new Stretch(Timestamp.ZERO, Structures.RATE_HZ, new double[][] {x[0], force[0]})), true);
        int bin = (int) Math.round(25 / spectra.stepHz());
        assertThat(spectra.hits()).isEqualTo(3);
        assertThat(spectra.response(0, bin).abs())
                .isCloseTo(1 / (2 * 0.02 * 2 * Math.PI * 25 / Structures.RATE_HZ), withinPercentage(1));
        assertThat(Math.toDegrees(spectra.response(0, bin).getArgument())).isCloseTo(-90, within(2.0));
        assertThat(spectra.coherence(0, bin)).isBetween(0.999, 1.0 + 1e-9);
    }

    @Test
    void channelsAtOtherRatesAndOffsetsArePutOnTheSlowestClock() {
        BiFunction<Double, Double, Frame> sine = (start, rate) -> Frame.even(
                Timestamp.ofSeconds(start),
                rate,
                IntStream.range(0, (int) (2 * rate))
                        .mapToDouble(i -> Math.sin(2 * Math.PI * 20 * (start + i / rate)))
                        .toArray());
        List<Stretch> joined = CommonClock.join(List.of(
                List.of(sine.apply(2.0, 100.0), sine.apply(0.0, 100.0), sine.apply(0.0, 100.0), sine.apply(9.0, 100.0)),
                List.of(sine.apply(0.5037, 250.0), sine.apply(2.5037, 250.0), sine.apply(8.0, 250.0))));
        assertThat(joined)
                .map(stretch -> stretch.start().rounded(3) + " " + stretch.size())
                .containsExactly("0.51 349", "9 100");
        Stretch first = joined.get(0).slice(20, 320);
        assertThat(first.channel(1)).containsExactly(first.channel(0), within(0.01));
    }
}
