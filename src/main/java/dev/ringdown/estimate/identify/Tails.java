package dev.ringdown.estimate.identify;

import dev.ringdown.api.Internal;
import dev.ringdown.estimate.Mode;
import dev.ringdown.oscillator.Oscillation;
import dev.ringdown.signal.Timestamp;
import java.util.List;

/** The modes of the last ring-down, in the sensor's units. They keep its tail from being reported again. */
@Internal
public record Tails(List<Tail> modes, Timestamp began) {
    /** A pendulum's frequency rises by this much from a wide swing to a small one. */
    private static final double SAME_MODE = 0.15;

    private static final double SIGMAS = 4;

    /** For this many time constants, whatever is left at a ring-down's frequency is taken for its tail. */
    private static final double LONGEST_TAIL = 20;

    /** So, at any frequency, is whatever has less than this share of its amplitude. */
    private static final double TRACE_SHARE = 0.01;

    /** A decay that was cut off while it had more than this share of its amplitude has no faint aftermath. */
    private static final double AFTERMATH_SHARE = 0.2;

    /** A mode of the last ring-down, and its amplitude when it was last seen. */
    public record Tail(Oscillation mode, double lastAmplitude) {}

    public static final Tails NONE = new Tails(List.of(), Timestamp.ZERO);

    /** Whether samples from a time on, of the given variance, are no louder than the last ring-down left things. */
    public boolean isAftermath(Timestamp start, double variance) {
        return modes.stream()
                .anyMatch(tail -> isRecent(tail, start)
                        && Math.sqrt(variance)
                                < Math.min(
                                        tail.lastAmplitude(),
                                        AFTERMATH_SHARE * tail.mode().amplitude()));
    }

    private boolean isRecent(Tail tail, Timestamp time) {
        return tail.mode().decayPerSecond() * time.secondsSince(began) < LONGEST_TAIL;
    }

    /**
     * Whether a mode that begins at {@code start} only goes on with the last ring-down: it is about as faint as that
     * one should be by now, or it is still falling, more slowly than it did when it was loud.
     */
    public boolean isTail(Mode mode, Timestamp start, boolean struck) {
        Oscillation now = mode.oscillation();
        // After a strike, wide errors alone do not make a loud mode a faint one.
        double surely = Math.max(
                struck ? now.amplitude() / 2 : 0,
                now.amplitude() - SIGMAS * mode.errors().amplitude());
        boolean falls = now.decayPerSecond() > 2 * mode.errors().decayPerSecond();
        for (Tail tail : modes) {
            boolean recent = isRecent(tail, start);
            if (!struck && recent && now.amplitude() < TRACE_SHARE * tail.mode().amplitude()) {
                return true;
            }
            if (isSameMode(tail, now) && start.compareTo(began) >= 0) {
                double expected = tail.mode().envelope(start.secondsSince(began));
                if (surely < (struck ? 1.1 : 2) * expected
                        && now.amplitude() < 10 * tail.lastAmplitude()
                        && (recent || falls)) {
                    return true;
                }
                if (!struck && (falls || recent) && surely < 2 * tail.lastAmplitude()) {
                    return true;
                }
            }
        }
        return false;
    }

    private static boolean isSameMode(Tail tail, Oscillation mode) {
        return Math.abs(mode.angularFrequency() / tail.mode().angularFrequency() - 1) < SAME_MODE;
    }

    /** Once the sensor is at rest, only a tail under the noise can be left. */
    public Tails under(double noise) {
        return modes.stream().noneMatch(tail -> tail.lastAmplitude() > noise)
                ? this
                : new Tails(
                        modes.stream()
                                .map(tail -> new Tail(tail.mode(), Math.min(noise, tail.lastAmplitude())))
                                .toList(),
                        began);
    }

    /** Notes how far a tail has fallen. Until it is seen again, it is expected to go on at this rate. */
    public Tails seen(Oscillation mode, double seconds) {
        return new Tails(
                modes.stream()
                        .map(tail -> isSameMode(tail, mode) ? new Tail(tail.mode(), mode.envelope(seconds)) : tail)
                        .toList(),
                began);
    }
}
