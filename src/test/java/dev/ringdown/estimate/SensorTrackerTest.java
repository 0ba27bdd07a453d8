package dev.ringdown.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.ringdown.oscillator.Oscillation;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Origin;
import dev.ringdown.signal.Timestamp;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Order, clocks, memory and state. */
class SensorTrackerTest {
    private static final Timestamp START = new Timestamp(1_767_600_000, 0);
    private static final Oscillation PANEL = Oscillation.ofDampingRatio(1, 0.03, 30, 0);

    private static Signal threeStrikes() {
        return new Signal(400, 12)
                .strike(0.7, PANEL)
                .strike(4.6, PANEL)
                .strike(8.4, PANEL)
                .noise(0.01, 1);
    }

    private static final class Outcome implements SensorTracker.Listener {
        final List<Estimate> estimates = new ArrayList<>();
        final List<Refusal> refusals = new ArrayList<>();
        int repeats;
        int mostBytes;

        @Override
        public void estimated(Estimate estimate) {
            estimates.add(estimate);
        }

        @Override
        public void repeated(Frame frame) {
            repeats++;
        }

        @Override
        public void refused(Frame frame, Origin origin, Refusal reason, String detail) {
            refusals.add(reason);
        }
    }

    private static Outcome feed(List<Frame> frames) {
        var outcome = new Outcome();
        var tracker = new SensorTracker(EstimatorSettings.defaults());
        for (Frame frame : frames) {
            tracker.accept(frame, Origin.UNKNOWN, outcome);
            outcome.mostBytes = Math.max(outcome.mostBytes, tracker.retainedBytes());
        }
        tracker.finish(outcome);
        return outcome;
    }

    private static List<Estimate> tidy() {
        var estimates = feed(threeStrikes().frames(START, 400)).estimates;
        assertThat(estimates).hasSize(3);
        return estimates;
    }

    @Property(tries = 15, seed = "2")
    void frameSizeRepeatsAndSlightDisorderChangeNothing(
            @ForAll @IntRange(min = 1, max = 150) int size, @ForAll long seed) {
        var frames = threeStrikes().frames(START, size);
        var random = new Random(seed);
        for (int i = 0; i + 1 < frames.size(); i += 2 + random.nextInt(3)) {
            Collections.swap(frames, i, i + 1);
        }
        frames.add(frames.size() / 2, frames.get(frames.size() / 2 - 3));

        var outcome = feed(frames);

        assertThat(outcome.estimates).isEqualTo(tidy());
        assertThat(outcome.repeats).isEqualTo(1);
        assertThat(outcome.refusals).isEmpty();
    }

    @Test
    void singleReadingsGiveWhatFramesGive() {
        var readings = threeStrikes().frames(START, 1).stream()
                .map(frame -> Frame.single(frame.start(), frame.value(0)))
                .toList();

        assertSameRingdowns(feed(readings).estimates, tidy());
    }

    @Test
    void unevenFramesThatInterleaveLoseNoSample() {
        double[] values = threeStrikes().values;
        List<Frame> frames = new ArrayList<>();
        for (int parity = 0; parity < 2; parity++) {
            int first = parity;
            double[] offsets = new double[values.length / 2];
            double[] half = new double[offsets.length];
            Arrays.setAll(offsets, i -> 2 * i / 400.0);
            Arrays.setAll(half, i -> values[2 * i + first]);
            frames.add(Frame.uneven(START.plusSeconds(first / 400.0), offsets, half));
        }

        assertSameRingdowns(feed(frames).estimates, tidy());
    }

    @Test
    void stampsCutToMillisecondsDoNotBreakTheRun() {
        var signal = new Signal(3000, 3).strike(0.5, PANEL).noise(0.01, 2);
        var cut = signal.frames(START, 256).stream()
                .map(frame -> frame.startingAt(new Timestamp(
                        frame.start().seconds(),
                        frame.start().attos() / 1_000_000_000_000_000L * 1_000_000_000_000_000L)))
                .toList();

        assertThat(feed(cut).estimates).hasSize(1).isEqualTo(feed(signal.frames(START, 256)).estimates);
    }

    @Test
    void aFrameLaterThanTheAllowanceIsRefusedAndItsPlaceIsAGap() {
        var frames = threeStrikes().frames(START, 10);
        frames.add(300, frames.remove(195));

        var outcome = feed(frames);

        assertThat(outcome.refusals).containsExactly(Refusal.LATE);
        assertThat(outcome.estimates).hasSize(3);
        assertThat(outcome.estimates.get(1).flags()).containsExactly(Flag.GAPS);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1e9, -3600, 3600, 1e12})
    void oneAbsurdTimestampIsRefusedAndCostsNothingElse(double shift) {
        var frames = threeStrikes().frames(START, 40);
        frames.add(50, Frame.even(START.plusSeconds(shift), 400, new double[] {5, 6, 7}));

        var outcome = feed(frames);

        assertThat(outcome.refusals).containsExactly(shift < 0 ? Refusal.LATE : Refusal.IMPLAUSIBLE_TIME);
        assertThat(outcome.estimates).isEqualTo(tidy());
    }

    @Test
    void anAbsurdFirstTimestampIsOutlived() {
        var frames = threeStrikes().frames(START, 40);
        frames.add(0, Frame.single(START.plusSeconds(1e9), 1));

        assertThat(feed(frames).estimates).isEqualTo(tidy());
    }

    @ParameterizedTest
    @ValueSource(doubles = {-86_400, -20, 20, 86_400})
    void aClockJumpIsFollowedWithNothingLost(double jump) {
        var frames = threeStrikes().frames(START, 40);
        frames.addAll(threeStrikes().noise(0.001, 9).frames(START.plusSeconds(12 + jump), 40));

        var outcome = feed(frames);

        assertThat(outcome.refusals).isEmpty();
        assertThat(outcome.estimates).hasSize(6);
    }

    @Test
    void aRateChangeInMidDecayGivesOneRingdown() {
        var frames = new Signal(400, 1).strike(0.7, PANEL).noise(0.01, 3).frames(START, 40);
        frames.addAll(new Signal(1000, 3)
                .strike(-0.3, PANEL)
                .strike(2, PANEL)
                .noise(0.01, 4)
                .frames(START.plusSeconds(1), 100));

        assertThat(feed(frames).estimates)
                .hasSize(2)
                .allSatisfy(
                        estimate -> assertThat(estimate.mainMode().oscillation().frequencyHz())
                                .isCloseTo(30, withinPercentage(0.5)));
    }

    @Test
    void aVeryLongDecayIsOneEstimateInUnderAMebibyte() {
        var mode = Oscillation.ofDampingRatio(1, 1e-5, 100, 0);
        var readings = new Signal(2000, 200)
                .strike(1, mode).noise(0.01, 5).frames(START, 1).stream()
                        .map(frame -> Frame.single(frame.start(), frame.value(0)))
                        .toList();

        var outcome = feed(readings);

        assertThat(outcome.estimates).extracting(Estimate::kind).containsExactly(Kind.RINGDOWN);
        assertThat(outcome.estimates.get(0).mainMode().oscillation().dampingRatio())
                .isCloseTo(1e-5, withinPercentage(2));
        assertThat(outcome.mostBytes).isLessThan(1 << 20);
    }

    @ParameterizedTest
    @ValueSource(ints = {30, 3000})
    void aTrackerRestoredAfterEveryFrameGivesTheSameEstimates(int perPeriod) throws IOException {
        var signal = new Signal(30 * perPeriod, 3)
                .strike(0.2, PANEL)
                .strike(1.5, new Oscillation(1, 0, 188, 0))
                .noise(0.01, 6);
        var frames = signal.frames(START, 5 * perPeriod);
        Collections.swap(frames, 4, 5);
        var outcome = new Outcome();
        var tracker = new SensorTracker(EstimatorSettings.defaults());
        for (Frame frame : frames) {
            tracker.accept(frame, Origin.UNKNOWN, outcome);
            var bytes = new ByteArrayOutputStream();
            tracker.writeTo(new DataOutputStream(bytes));
            tracker = SensorTracker.readFrom(
                    new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())), EstimatorSettings.defaults());
        }
        tracker.finish(outcome);

        assertThat(outcome.estimates).hasSizeGreaterThan(1).isEqualTo(feed(frames).estimates);
    }

    @Property(tries = 60, seed = "3")
    void noSamplesHoweverOddMakeItThrow(@ForAll long seed) {
        var random = new Random(seed);
        double[] odd = {0, 1, -1, 1e-310, 1e140, -1e300, Double.NaN, Double.POSITIVE_INFINITY};
        List<Frame> frames = new ArrayList<>();
        Timestamp time = START;
        for (int count = 0; count < 30; count++) {
            double scale = Math.pow(10, random.nextInt(3) == 0 ? random.nextInt(200) - 100 : 0);
            double alpha = 3 * random.nextDouble();
            int shape = random.nextInt(4);
            double[] values = new double[1 + random.nextInt(300)];
            Arrays.setAll(values, i -> switch (shape) {
                case 0 -> odd[random.nextInt(odd.length)];
                case 1 -> scale * Math.sin(alpha * i) * Math.exp(-0.02 * i);
                case 2 -> scale * (i % 2);
                default -> scale * random.nextGaussian();
            });
            double rateHz = random.nextInt(8) == 0 ? Math.pow(10, random.nextInt(24) - 6) : 1000;
            frames.add(Frame.even(time, rateHz, values));
            time = time.plusSeconds(random.nextInt(8) == 0 ? 3 * random.nextGaussian() : values.length / rateHz);
        }

        assertThat(feed(frames).estimates).allSatisfy(estimate -> {
            assertThat(estimate.end()).isGreaterThanOrEqualTo(estimate.start());
            assertThat(estimate.modes())
                    .allSatisfy(mode -> assertThat(mode.oscillation().frequencyHz())
                            .isFinite()
                            .isPositive());
        });
    }

    @Test
    void saysWhyThereIsNoEstimate() {
        assertThat(whyNone(new Signal(100, 5))).contains("constant");
        assertThat(whyNone(new Signal(100, 5).noise(1, 1))).contains("only noise");
        assertThat(whyNone(new Signal(100, 5).colouredNoise(1, 1, 1))).contains("does not oscillate");
        assertThat(whyNone(new Signal(100, 0.05))).contains("only 5 samples");
    }

    private static String whyNone(Signal signal) {
        var tracker = new SensorTracker(EstimatorSettings.defaults());
        signal.frames(START, 100).forEach(frame -> tracker.accept(frame, Origin.UNKNOWN, new Outcome()));
        tracker.finish(new Outcome());
        return tracker.whyNoEstimate();
    }

    private static void assertSameRingdowns(List<Estimate> found, List<Estimate> expected) {
        assertThat(found)
                .extracting(Estimate::start)
                .isEqualTo(expected.stream().map(Estimate::start).toList());
        for (int i = 0; i < found.size(); i++) {
            assertThat(found.get(i).flags()).isEmpty();
            assertThat(found.get(i).mainMode().oscillation().decayPerSecond())
                    .isCloseTo(expected.get(i).mainMode().oscillation().decayPerSecond(), withinPercentage(1e-4));
        }
    }
}
