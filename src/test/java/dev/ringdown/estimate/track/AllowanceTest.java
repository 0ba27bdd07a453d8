package dev.ringdown.estimate.track;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.ringdown.estimate.Estimate;
import dev.ringdown.estimate.EstimatorSettings;
import dev.ringdown.estimate.Kind;
import dev.ringdown.estimate.SensorTracker;
import dev.ringdown.estimate.numeric.Work;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Origin;
import dev.ringdown.signal.Timestamp;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

public class AllowanceTest {
    private static final double RATE_HZ = 2000;
    private static final int STRIKE_SAMPLES = 1200;

    private static final class Heard implements SensorTracker.Listener {
        final List<Estimate> estimates = new ArrayList<>();
        long passedOver;

        @Override
        public void estimated(Estimate estimate) {
            estimates.add(estimate);
        }

        @Override
        public void passedOver(int samples) {
            passedOver += samples;
        }
    }

    /** A record of each strike: twelve modes at uneven times, which is the dearest kind to fit. */
    public static List<Frame> dearStrikes(int count) {
        var random = new Random(1);
        List<Frame> frames = new ArrayList<>();
        for (int strike = 0; strike < count; strike++) {
            double[] offsets = new double[STRIKE_SAMPLES];
            double[] values = new double[STRIKE_SAMPLES];
            for (int i = 0; i < STRIKE_SAMPLES; i++) {
                offsets[i] = i == 0 ? 0 : (i + 0.02 * random.nextDouble()) / RATE_HZ;
                double t = offsets[i] - 0.05;
                values[i] = 0.002 * random.nextGaussian();
                for (int mode = 0; mode < 12 && t > 0; mode++) {
                    values[i] += Math.exp(-(10 + mode) * t)
                            * Math.sin(2 * Math.PI * (37 + 62 * mode) * t)
                            / (1 + 0.2 * mode);
                }
            }
            frames.add(Frame.uneven(Timestamp.ofSeconds(10 * strike), offsets, values));
        }
        return frames;
    }

    private static SensorTracker restored(SensorTracker tracker) throws IOException {
        var bytes = new ByteArrayOutputStream();
        tracker.writeTo(new DataOutputStream(bytes));
        return SensorTracker.readFrom(
                new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())), EstimatorSettings.defaults());
    }

    @Test
    void aSensorThatIsTooDearHasSomeStrikesPassedOverAndTheRestMeasuredRightWhetherItIsRestoredOrNot()
            throws IOException {
        Heard plain = new Heard();
        Heard interrupted = new Heard();
        var tracker = new SensorTracker(EstimatorSettings.defaults());
        SensorTracker other = null;
        int before = 0;
        for (Frame frame : dearStrikes(400)) {
            tracker.accept(frame, Origin.UNKNOWN, plain);
            if (other != null) {
                other.accept(frame, Origin.UNKNOWN, interrupted);
                other = restored(other);
            } else if (plain.passedOver > 0) {
                other = restored(tracker);
                before = plain.estimates.size();
            }
        }

        assertThat(before).as("strikes before the first pause").isGreaterThan(20);
        assertThat(plain.passedOver).isGreaterThan(10L * STRIKE_SAMPLES);
        assertThat(interrupted.estimates)
                .hasSizeGreaterThan(2)
                .isEqualTo(plain.estimates.subList(before, plain.estimates.size()));
        assertThat(plain.estimates).allSatisfy(estimate -> {
            assertThat(estimate.kind()).isEqualTo(Kind.RINGDOWN);
            assertThat(estimate.mainMode().oscillation().frequencyHz()).isCloseTo(37, withinPercentage(0.5));
            assertThat(estimate.mainMode().oscillation().decayPerSecond()).isCloseTo(10, withinPercentage(5));
        });
    }

    @Test
    void aDebtIsRepaidBySamplesAlone() {
        var allowance = new Allowance();
        var work = new Work();
        work.add(Allowance.MOST + 1000 * Allowance.FOR_A_SAMPLE);
        allowance.spend(work);

        assertThat(allowance.isPaused()).as("in the midst of an event").isFalse();
        assertThat(allowance.pauseIfInDebt()).isTrue();
        allowance.earn(1001);
        assertThat(allowance.isPaused()).as("with nothing in hand").isTrue();
        allowance.earn(20_000);
        assertThat(allowance.isPaused()).isFalse();
        assertThat(allowance.isResuming()).isTrue();
    }
}
