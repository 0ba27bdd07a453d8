package dev.ringdown.estimate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ringdown.estimate.identify.Reason;
import dev.ringdown.estimate.modal.Spurious;
import dev.ringdown.oscillator.Oscillation;
import dev.ringdown.signal.Origin;
import dev.ringdown.signal.Timestamp;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each criterion of the estimator, on a signal that is made for it, in coloured noise. */
class CriteriaTest {
    private static final double RATE_HZ = 1000;
    private static final Oscillation PANEL = Oscillation.ofDampingRatio(1, 0.02, 40, 0);

    private static Signal seconds(double seconds) {
        return new Signal(RATE_HZ, seconds);
    }

    private static double sine(double hz, double t) {
        return Math.sin(2 * Math.PI * hz * t);
    }

    private static Signal noiseUnder(double seconds, long seed, DoubleUnaryOperator envelope, double ratio) {
        double[] noise = seconds(seconds).shaken(90, ratio, 1, seed).values;
        return seconds(seconds).plus(t -> noise[(int) Math.round(t * RATE_HZ)] * envelope.applyAsDouble(t));
    }

    private static Signal signalFor(Reason reason, long seed) {
        return switch (reason) {
            case FREE_DECAY, STEADY_RUNNING -> seconds(14).strike(12, PANEL);
            case OUTLASTS_BUFFER -> seconds(60).strike(0.1, Oscillation.ofDampingRatio(1, 5e-5, 150, 0));
            case CREEPS_TO_REST ->
                seconds(3).plus(t -> t < 0.5 ? 0 : Math.exp(-5 * (t - 0.5)) - Math.exp(-40 * (t - 0.5)));
            case TAIL, AFTERMATH -> seconds(8).strike(0.3, PANEL).shaken(40, 0.02, 0.01, seed);
            case OVERLOAD ->
                seconds(8)
                        .strike(0.5, Oscillation.ofDampingRatio(30, 0.002, 83, 0))
                        .map(x -> Math.max(-1, Math.min(1, x)));
            case TOO_FEW_SAMPLES -> seconds(1.012).strike(1, Oscillation.ofDampingRatio(1, 0.02, 200, 1));
            case NO_FALL_OF_ENERGY -> seconds(10).tone(1, 40);
            case RUN_UP -> seconds(2).plus(t -> t < 0.4 ? 0.2 * t * t : 0).strike(0.4, PANEL);
            case NO_MODE -> seconds(2).plus(t -> t * t);
            case OUT_OF_BAND -> seconds(3).strike(0.5, Oscillation.ofDampingRatio(1, 0.02, 450, 0));
            case NO_DECAY -> seconds(1).tone(1, 40);
            case NO_BETTER_THAN_BACKGROUND, NOISE_DRIVEN ->
                seconds(0.3 + 0.02 * (seed % 20)).shaken(90, 0.02, 1, seed).noise(0.05, seed);
            case UNEXPLAINED ->
                noiseUnder(14, seed, t -> t < 12 ? 0 : 0.02 * Math.exp(-3 * (t - 12)), 0.2)
                        .strike(12, Oscillation.ofDampingRatio(0.06, 0.01, 40, 0));
            case SWEPT -> seconds(3).plus(t -> Math.exp(-1.5 * t) * sine(20 + 2 * t, t));
            case BOUNCE ->
                seconds(3)
                        .strike(0.5, Oscillation.ofDampingRatio(1, 0.02, 10, 0))
                        .strike(0.66, Oscillation.ofDampingRatio(3, 0.02, 10, 0));
            default -> throw new IllegalArgumentException(reason.name());
        };
    }

    private static Signal signalFor(Spurious criterion, long seed) {
        Signal struck = seconds(2).strike(0.3, PANEL);
        return switch (criterion) {
            case OVERDAMPED -> struck.plus(t -> t < 0.3 ? 0 : 0.5 * Math.exp(-6 * (t - 0.3)));
            case OVER_WITHIN_A_FEW_SAMPLES ->
                seconds(0.2).strike(0, new Oscillation(3, 450, 1500, 1)).strike(0, PANEL);
            case UNDER_ONE_CYCLE -> seconds(1).tone(1, 0.7);
            case AT_NYQUIST -> struck.strike(0.3, new Oscillation(0.5, 5, 2 * Math.PI * 496, 1));
            case IMAGE_OF_HELD_VALUES ->
                seconds(2).plus(t -> t < 0.3 ? 0 : PANEL.at(Math.floor((t - 0.3) * 310) / 310));
            case NEVER_SWINGS_BACK ->
                seconds(1.5)
                        .plus(t -> t > 0.5 && t < 0.53 + 0.003 * seed ? sine(0.5 / (0.03 + 0.003 * seed), t - 0.5) : 0)
                        .noise(0.03, seed);
            case TOUCHES_UP_A_PULSE ->
                seconds(2)
                        .plus(t -> t > 0.5 && t < 0.55 + 0.01 * (seed % 20)
                                ? sine(0.5 / (0.05 + 0.01 * (seed % 20)), t - 0.5)
                                : 0);
            case LOST_IN_NOISE -> seconds(1).colouredNoise(0.1, 0.98, seed);
            case PART_OF_MAIN_MODE ->
                seconds(4).plus(t -> {
                    double fall = Math.exp(-1.5 * t);
                    double angle = 2 * Math.PI * 20 * t + 2 * (1 - fall);
                    return fall * Math.sin(angle) + 0.15 * fall * fall * Math.sin(3 * angle);
                });
            default -> throw new IllegalArgumentException(criterion.name());
        };
    }

    /** Noise decides which criterion comes first, so each signal gets some tries. */
    private static Stream<Explanation> explanations(LongFunction<Signal> signal, boolean noisy) {
        return LongStream.rangeClosed(1, 40).boxed().flatMap(seed -> {
            List<Explanation> found = new ArrayList<>();
            SensorTracker.Listener listener = new SensorTracker.Listener() {
                @Override
                public void estimated(Estimate estimate) {}

                @Override
                public boolean wantsExplanations() {
                    return true;
                }

                @Override
                public void explained(Explanation explanation) {
                    found.add(explanation);
                }
            };
            SensorTracker tracker =
                    new SensorTracker(EstimatorSettings.defaults().withBand(new Band(0, 400)));
            Signal samples = noisy ? signal.apply(seed).colouredNoise(0.002, 0.7, seed) : signal.apply(seed);
            samples.frames(Timestamp.ZERO, 1000).forEach(frame -> tracker.accept(frame, Origin.UNKNOWN, listener));
            tracker.finish(listener);
            return found.stream();
        });
    }

    @ParameterizedTest
    @EnumSource(
            value = Reason.class,
            mode = EnumSource.Mode.EXCLUDE,
            names = {"WHITE_NOISE", "INCOMPLETE"})
    void aStretchIsTakenForWhatItIs(Reason reason) {
        assertThat(explanations(seed -> signalFor(reason, seed), true)
                        .anyMatch(said -> said.reason().equals(reason.clause())))
                .isTrue();
    }

    @ParameterizedTest
    @EnumSource(
            value = Spurious.class,
            mode = EnumSource.Mode.EXCLUDE,
            names = {"UNDETERMINED", "CANCELS_ANOTHER"})
    void aTermThatIsNoModeIsRefusedByName(Spurious criterion) {
        // A held value has its noise held too.
        boolean noisy = criterion != Spurious.IMAGE_OF_HELD_VALUES;
        assertThat(explanations(seed -> signalFor(criterion, seed), noisy)
                        .flatMap(said -> said.refused().stream())
                        .anyMatch(term -> term.reason().equals(criterion.clause())))
                .isTrue();
    }

    @Test
    void whiteNoiseIsRest() {
        assertThat(explanations(seed -> seconds(2).noise(1, seed), false).limit(10))
                .extracting(Explanation::reason)
                .containsOnly(Reason.WHITE_NOISE.clause());
    }
}
