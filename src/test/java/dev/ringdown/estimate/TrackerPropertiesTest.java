package dev.ringdown.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ringdown.oscillator.Oscillation;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Timestamp;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What holds for any signal, however it is stamped, framed or interrupted. */
class TrackerPropertiesTest {
    private static final int SEEDS = Integer.getInteger("ringdown.seeds", 2);

    enum Shape {
        MODES,
        TONES,
        SHAKEN,
        STEPS,
        CLIPPED,
        LONG_DECAY,
        STRUCK_WHILE_RUNNING
    }

    enum Stamps {
        EVEN,
        JITTERED,
        ON_ARRIVAL,
        GAPS,
        BURSTS
    }

    static Stream<Arguments> cases() {
        List<Arguments> cases = new ArrayList<>();
        for (int row = 0; row < Shape.values().length; row++) {
            Shape shape = Shape.values()[row];
            for (int column = 0; column < Stamps.values().length; column++) {
                for (int i = 0; i < (shape == Shape.LONG_DECAY ? Math.max(1, SEEDS / 3) : SEEDS); i++) {
                    cases.add(Arguments.of(shape, Stamps.values()[column], 1000 * i + 10 * row + column));
                }
            }
        }
        return cases.stream();
    }

    @ParameterizedTest
    @MethodSource("cases")
    void theAnswerIsFiniteAndOwesNothingToFramesOrRestarts(Shape shape, Stamps stamps, int seed) {
        Random random = new Random(seed * 7919L + 1);
        List<Frame> runs = stamped(signal(shape, random), stamps, random);

        Heard whole = Heard.of(cut(runs, 4096, random));
        List<Frame> small = cut(runs, 20 + random.nextInt(300), random);
        Heard framed = Heard.of(small);
        Heard restored = Heard.restoring(small, frame -> random.nextInt(small.size()) < 40);

        for (Heard heard : List.of(whole, framed)) {
            String all = List.of(heard.estimates, heard.levels, heard.spectra).toString();
            assertThat(all).doesNotContain("NaN", "Infinity");
            assertThat(heard.mostBytes).isLessThan(1 << 20);
        }
        assertThat(restored.estimates).as("estimates after restarts").isEqualTo(framed.estimates);
        assertThat(restored.levels).as("levels after restarts").isEqualTo(framed.levels);
        assertThat(restored.spectra).as("spectra after restarts").isEqualTo(framed.spectra);
        if (stamps == Stamps.EVEN || stamps == Stamps.BURSTS) {
            assertThat(framed.estimates).as("estimates of small frames").isEqualTo(whole.estimates);
            assertThat(framed.levels).as("levels of small frames").isEqualTo(whole.levels);
        } else {
            assertAlike(framed.estimates, whole.estimates);
        }
    }

    /** A frame's start plus an offset rounds differently in each framing. */
    private static void assertAlike(List<Estimate> found, List<Estimate> expected) {
        assertThat(found.stream().map(Estimate::kind).toList())
                .isEqualTo(expected.stream().map(Estimate::kind).toList());
        for (int i = 0; i < found.size(); i++) {
            if (found.get(i).kind() != Kind.APERIODIC) {
                // A fit stops within a small share of its standard error.
                Mode main = expected.get(i).mainMode();
                assertThat(found.get(i).mainMode().oscillation().frequencyHz())
                        .isCloseTo(
                                main.oscillation().frequencyHz(),
                                within(Math.max(
                                        1e-4 * main.oscillation().frequencyHz(),
                                        main.errors().frequencyHz() / 4)));
            }
        }
    }

    private static Signal signal(Shape shape, Random random) {
        double rate = new double[] {100, 1000, 48_000}[random.nextInt(3)];
        double seconds = (shape == Shape.LONG_DECAY ? 70_000 : 600 + random.nextInt(7000)) / rate;
        double hz = rate * random.nextDouble(0.02, 0.12);
        Signal signal = new Signal(rate, seconds);
        Oscillation mode = Oscillation.ofDampingRatio(1, random.nextDouble(0.003, 0.05), hz, random.nextDouble(3));
        double onset = random.nextDouble(seconds / 2);
        double noise = Math.pow(10, -random.nextDouble(1.3, 4));
        switch (shape) {
            case MODES -> {
                for (int left = 1 + random.nextInt(4); left > 0; left--) {
                    signal.strike(onset, Oscillation.ofDampingRatio(1, 0.01, hz * random.nextDouble(1, 3), left));
                }
            }
            case TONES -> signal.tone(1, hz).tone(random.nextDouble(), hz * random.nextDouble(1, 3));
            case SHAKEN -> signal.shaken(hz, mode.dampingRatio(), 1, random.nextInt());
            case STEPS ->
                signal.step(onset, 1, hz / 4, random.nextDouble(0.1, 0.95)).step(2 * onset, -1, hz / 4, 0.4);
            case CLIPPED -> signal.strike(onset, mode);
            case LONG_DECAY -> signal.strike(0, new Oscillation(1, 2 / seconds, 2 * Math.PI * hz, 1));
            case STRUCK_WHILE_RUNNING ->
                signal.tone(0.2, 2.3 * hz).shaken(3.1 * hz, 0.03, 0.03, 1).strike(onset, mode);
        }
        double rail = shape == Shape.CLIPPED ? random.nextDouble(0.1, 0.8) : 100;
        double scale = Math.pow(10, random.nextInt(-9, 10));
        return signal.noise(noise, random.nextInt()).map(x -> scale * Math.max(-rail, Math.min(rail, x)));
    }

    private static List<Frame> stamped(Signal signal, Stamps stamps, Random random) {
        int size = signal.values.length;
        double step = 1 / signal.rateHz;
        double[] times = new double[size];
        return switch (stamps) {
            case EVEN -> signal.frames(Timestamp.ZERO, size);
            case BURSTS -> signal.bursts(size / random.nextInt(2, 12), 600 + size * step);
            case GAPS -> {
                List<Frame> runs = new ArrayList<>(signal.frames(Timestamp.ZERO, random.nextInt(30, 300)));
                runs.removeIf(run -> random.nextInt(8) == 0);
                yield runs;
            }
            case JITTERED -> {
                Arrays.setAll(times, i -> i == 0 ? 0 : (i + random.nextDouble(-0.3, 0.3)) * step);
                yield List.of(Frame.uneven(Timestamp.ZERO, times, signal.values));
            }
            case ON_ARRIVAL -> {
                int packet = random.nextBoolean() ? 25 : random.nextInt(3, 40);
                Arrays.setAll(times, i -> (i - 0.99 * (i % packet)) * step);
                yield List.of(Frame.uneven(Timestamp.ZERO, times, signal.values));
            }
        };
    }

    private static List<Frame> cut(List<Frame> runs, int longest, Random random) {
        List<Frame> frames = new ArrayList<>();
        for (Frame run : runs) {
            for (int from = 0, until; from < run.size(); from = until) {
                until = Math.min(run.size(), from + 1 + random.nextInt(longest));
                frames.add(run.slice(from, until));
            }
        }
        return frames;
    }
}
