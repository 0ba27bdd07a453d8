package dev.ringdown.vibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.ringdown.asset.MotionUnit;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Timestamp;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VelocityMeterTest {
    private static final double RATE_HZ = 4000;

    /** Sines, as pairs of a frequency and an amplitude. */
    private static Frame tones(double seconds, double... pairs) {
        double[] values = new double[(int) (seconds * RATE_HZ)];
        for (int i = 0; i < values.length; i++) {
            for (int k = 0; k < pairs.length; k += 2) {
                values[i] += pairs[k + 1] * Math.sin(2 * Math.PI * pairs[k] * i / RATE_HZ + 1);
            }
        }
        return Frame.even(Timestamp.ZERO, RATE_HZ, values);
    }

    private static Vibration measure(MotionUnit unit, @Nullable Double rpm, Frame... frames) {
        List<Vibration> readings = new ArrayList<>();
        VelocityMeter meter = new VelocityMeter(unit);
        for (Frame frame : frames) {
            meter.add(frame, rpm, readings::add);
            meter = new VelocityMeter(unit, meter.memory());
        }
        meter.finish(readings::add);
        return Vibration.overall(readings);
    }

    /** An amplitude of 1 at 49.3 Hz, where ω is 309.76 /s, beside an offset and a tone above the band. */
    @ParameterizedTest
    @CsvSource({"G, 22.386", "M_S2, 2.2827", "MM_S, 0.70711", "IN_S, 17.961", "UM, 0.21903", "MM, 219.03"})
    void aToneHasItsClosedForm(MotionUnit unit, double mmPerSecond) {
        Vibration vibration = measure(unit, null, tones(3.3, 49.3, 1, 0, 10, 1500, 1));

        assertThat(vibration.velocityMmPerSecond()).isCloseTo(mmPerSecond, withinPercentage(0.2));
        assertThat(vibration.shortfall()).isNull();
        assertThat(Double.isNaN(vibration.accelerationRms())).isEqualTo(unit.derivative() != 2);
    }

    @Test
    void theAccelerationIsAboutItsMean() {
        Vibration vibration = measure(MotionUnit.G, null, tones(2, 49.3, 2, 0, 1));

        assertThat(vibration.accelerationPeak()).isCloseTo(2 * 9.80665, withinPercentage(0.5));
        assertThat(vibration.crestFactor()).isCloseTo(Math.sqrt(2), withinPercentage(0.5));
    }

    @Test
    void theSizeOfTheFramesChangesNothing() {
        Frame whole = tones(9.7, 24.7, 1, 148.2, 3);
        Vibration expected = measure(MotionUnit.G, null, whole);
        Random random = new Random(1);
        for (int most : new int[] {20, 700, 9000}) {
            List<Frame> frames = new ArrayList<>();
            for (int from = 0; from < whole.size(); ) {
                int until = Math.min(whole.size(), from + 1 + random.nextInt(most));
                frames.add(whole.slice(from, until));
                from = until;
            }
            assertThat(measure(MotionUnit.G, null, frames.toArray(Frame[]::new)).velocityMmPerSecond())
                    .isCloseTo(expected.velocityMmPerSecond(), withinPercentage(1e-6));
        }
    }

    @Test
    void shortBurstsSayWhatTheyMiss() {
        Frame burst = tones(0.1, 120, 1);
        Vibration vibration = measure(
                MotionUnit.MM_S,
                null,
                IntStream.range(0, 3)
                        .mapToObj(i -> burst.startingAt(Timestamp.ZERO.plusSeconds(60 * i)))
                        .toArray(Frame[]::new));

        assertThat(vibration.velocityMmPerSecond()).isCloseTo(Math.sqrt(0.5), withinPercentage(1));
        assertThat(vibration.shortfall()).contains("only 30 to 1000 Hz", "bursts of 0.30 s");
    }

    @Test
    void aSlowMachinesBandBeginsAtTwoHertz() {
        Frame frame = tones(12, 5, 4, 50, 3);

        assertThat(measure(MotionUnit.MM_S, 300.0, frame).velocityMmPerSecond())
                .isCloseTo(5 / Math.sqrt(2), withinPercentage(0.5));
        assertThat(measure(MotionUnit.MM_S, 600.0, frame).velocityMmPerSecond())
                .isCloseTo(3 / Math.sqrt(2), withinPercentage(0.5));
    }

    @Test
    void whatFollowsTheLastWholeSegmentCounts() {
        for (double seconds : new double[] {1.45, 4.95}) {
            double[] values = tones(seconds, 50, 1).values();
            for (int i = 0; i < values.length - 0.45 * RATE_HZ; i++) {
                values[i] = 0;
            }
            Vibration vibration = measure(MotionUnit.M_S2, null, Frame.even(Timestamp.ZERO, RATE_HZ, values));

            assertThat(vibration.accelerationPeak()).isCloseTo(1, withinPercentage(2));
            assertThat(vibration.velocityMmPerSecond())
                    .isCloseTo(2.251 * Math.sqrt(0.45 / seconds), withinPercentage(40));
        }
    }
}
