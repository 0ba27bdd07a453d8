package dev.ringdown.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.ringdown.estimate.Kind;
import dev.ringdown.oscillator.Oscillation;
import dev.ringdown.signal.Timestamp;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FleetTest {
    private static final int RATE_HZ = 1000;
    private static final String FIRST = "cabinet-1/A1";
    private static final double NOISE_RMS = 0.01;

    @Test
    void namesUnitsInCabinetsOfThreeAndEveryFifthHums() {
        Fleet fleet = fleet(1, 5);

        assertThat(fleet.unitNames())
                .containsExactly(FIRST, "cabinet-1/A2", "cabinet-1/A3", "cabinet-2/A1", "cabinet-2/A2");
        assertThat(fleet.unitNames())
                .extracting(unit -> fleet.truthAt(unit, 0).kind())
                .containsExactly(Kind.RINGDOWN, Kind.RINGDOWN, Kind.RINGDOWN, Kind.RINGDOWN, Kind.STEADY);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 7, 250})
    void samplesDoNotDependOnTheFrameSizeOrOnOtherUnits(int frameSize) {
        Fleet small = fleet(3, 4, FIRST + ":growing:2.0005-5", "cabinet-1/A2:drumming");
        double[] joined = IntStream.range(0, 14_000 / frameSize)
                .mapToObj(frame -> small.next(frameSize).get(0).frame().values())
                .flatMapToDouble(DoubleStream::of)
                .toArray();

        assertThat(joined).isEqualTo(firstUnit(fleet(3, 1, FIRST + ":growing:2.0005-5"), 14));
        assertThat(joined).isNotEqualTo(firstUnit(fleet(4, 1, FIRST + ":growing:2.0005-5"), 14));
    }

    @Test
    void framesStartAtExactDecimalTimes() {
        Fleet fleet = new Fleet(1, 1, RATE_HZ, new Timestamp(1_767_607_200, 0), List.of());

        assertThat(Stream.generate(() -> fleet.next(100).get(0).frame().start().toString())
                        .limit(4))
                .containsExactly("1767607200", "1767607200.1", "1767607200.2", "1767607200.3");
    }

    @ParameterizedTest
    @ValueSource(strings = {"growing:100", "worn-damper", "frequency-shift"})
    void aStrikeFollowsTheClosedFormOfTheTruth(String fault) {
        Fleet fleet = fleet(5, 1, FIRST + ":" + fault);
        double[] x = firstUnit(fleet, 5);
        int struck = IntStream.range(0, x.length)
                .filter(i -> Math.abs(x[i]) > 0.2)
                .findFirst()
                .orElseThrow();

        assertThat(residualRms(x, struck, 2000, fleet.truthAt(FIRST, 0).oscillation()))
                .isCloseTo(NOISE_RMS, withinPercentage(6));
    }

    @Test
    void growthFollowsTheClosedFormAndRingsDownAfterTheRepair() {
        Fleet fleet = fleet(6, 1, FIRST + ":growing:4-20");
        double[] x = firstUnit(fleet, 30);

        assertThat(fleet.truthAt(FIRST, 10).oscillation().decayPerSecond()).isEqualTo(-0.15);
        assertThat(residualRms(x, 4000, 16_000, fleet.truthAt(FIRST, 10).oscillation()))
                .isCloseTo(NOISE_RMS, withinPercentage(3));
        assertThat(peak(x, 19_900, 20_000)).isCloseTo(0.2 * Math.exp(0.15 * 16), withinPercentage(5));
        assertThat(fleet.truthAt(FIRST, 20)).isEqualTo(fleet.truthAt(FIRST, 0));
        assertThat(IntStream.range(22, 30)
                        .mapToDouble(s -> peak(x, s * 1000, s * 1000 + 100))
                        .min()
                        .orElseThrow())
                .isLessThan(6 * NOISE_RMS);
    }

    @Test
    void growthThatIsNeverRepairedLevelsOff() {
        double[] x = firstUnit(fleet(6, 1, FIRST + ":growing"), 100);

        assertThat(peak(x, 99_000, 100_000)).isCloseTo(peak(x, 30_000, 31_000), withinPercentage(1));
    }

    @Test
    void faultsChangeTheTruthWhileTheyLast() {
        Fleet fleet =
                fleet(7, 1, FIRST + ":worn-damper:10-30", FIRST + ":frequency-shift:20-30", FIRST + ":drumming:40");
        Oscillation healthy = fleet.truthAt(FIRST, 0).oscillation();
        Oscillation faulty = fleet.truthAt(FIRST, 25).oscillation();

        assertThat(faulty.dampingRatio() / healthy.dampingRatio()).isCloseTo(0.6, within(1e-12));
        assertThat(faulty.frequencyHz() / healthy.frequencyHz()).isCloseTo(0.95, within(1e-12));
        assertThat(fleet.truthAt(FIRST, 30).oscillation()).isEqualTo(healthy);
        assertThat(fleet.truthAt(FIRST, 40).kind()).isEqualTo(Kind.STEADY);
        assertThat(peak(firstUnit(fleet, 50), 49_000, 50_000)).isCloseTo(0.5, within(5 * NOISE_RMS));
    }

    @Test
    void refusesAFaultThatCannotHappen() {
        assertThatThrownBy(() -> fleet(1, 3, "cabinet-2/A1:growing")).hasMessageContaining("no unit 'cabinet-2/A1'");
        assertThatThrownBy(() -> Fault.parse("u:melting")).hasMessageContaining("worn-damper");
        assertThatThrownBy(() -> Fault.parse("u:growing:9-3")).hasMessageContaining("end after it begins");
        assertThatThrownBy(() -> Fault.parse("growing")).hasMessageContaining("UNIT:TYPE");
    }

    private static Fleet fleet(long seed, int units, String... faults) {
        return new Fleet(
                seed,
                units,
                RATE_HZ,
                Timestamp.ZERO,
                Arrays.stream(faults).map(Fault::parse).toList());
    }

    private static double[] firstUnit(Fleet fleet, int seconds) {
        return fleet.next(seconds * RATE_HZ).get(0).frame().values();
    }

    private static double peak(double[] x, int from, int until) {
        return Arrays.stream(x, from, until).map(Math::abs).max().orElseThrow();
    }

    /** What is left after fitting only the amplitude and phase, with the truth's frequency and decay. */
    private static double residualRms(double[] x, int from, int count, Oscillation truth) {
        double[][] basis = new double[count][];
        Arrays.setAll(basis, i -> {
            double t = (double) i / RATE_HZ;
            double envelope = Math.exp(-truth.decayPerSecond() * t);
            double angle = truth.angularFrequency() * t;
            return new double[] {envelope * Math.sin(angle), envelope * Math.cos(angle)};
        });
        OLSMultipleLinearRegression fit = new OLSMultipleLinearRegression();
        fit.setNoIntercept(true);
        // Commons Math keeps a square matrix with a row for each sample, so a few hundred are taken.
        int stride = count / 500;
        fit.newSampleData(
                IntStream.range(0, 500).mapToDouble(i -> x[from + i * stride]).toArray(),
                IntStream.range(0, 500).mapToObj(i -> basis[i * stride]).toArray(double[][]::new));
        double[] weights = fit.estimateRegressionParameters();
        return Math.sqrt(IntStream.range(0, count)
                .mapToDouble(i -> Math.pow(x[from + i] - weights[0] * basis[i][0] - weights[1] * basis[i][1], 2))
                .average()
                .orElseThrow());
    }
}
