package dev.ringdown.health.story;

import dev.ringdown.api.Internal;
import dev.ringdown.health.Anomaly;
import dev.ringdown.signal.Timestamp;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How one episode has gone.
 *
 * @param lastChange its rule's last word on its start, its severity or its end
 * @param present its latest figures
 * @param worst the figures that were farthest from what is expected
 * @param steps never empty; the first is when its rule raised it
 * @param symptomOf the id of the episode that explains it, while it is only listed under that one
 * @param readings its figures since it was raised, thinned
 */
@Internal
public record Course(
        Alert lastChange,
        Anomaly present,
        Anomaly worst,
        List<Step> steps,
        @Nullable String symptomOf,
        List<Reading> readings) {

    private static final int MOST_READINGS = 40;

    /** Its figures at one time. */
    public record Reading(double seconds, double value, double expected) {}

    static Course begunBy(Alert alert) {
        Anomaly first = alert.anomaly();
        return new Course(alert, first, first, List.of(new Step(first.at(), first.severity())), null, List.of())
                .after(alert);
    }

    Course after(Alert alert) {
        Anomaly now = alert.anomaly();
        return new Course(
                alert.ongoing() ? lastChange : alert,
                now,
                now.isFiring() && isWorse(now, worst) ? now : worst,
                Step.add(steps, now.at(), now.isFiring() ? now.severity() : null),
                symptomOf,
                readingsWith(now));
    }

    /** When there are too many, the one between the two nearest neighbours goes. */
    private List<Reading> readingsWith(Anomaly now) {
        double seconds = now.at().secondsSince(Timestamp.ZERO);
        if (!now.isFiring()
                || !Double.isFinite(now.value())
                || (!readings.isEmpty()
                        && seconds <= readings.get(readings.size() - 1).seconds())) {
            return readings;
        }
        List<Reading> all = new ArrayList<>(readings);
        all.add(new Reading(seconds, now.value(), now.expected()));
        if (all.size() > MOST_READINGS) {
            all.remove(IntStream.range(1, all.size() - 1)
                    .boxed()
                    .min(Comparator.comparingDouble(
                            i -> all.get(i + 1).seconds() - all.get(i - 1).seconds()))
                    .orElseThrow()
                    .intValue());
        }
        return List.copyOf(all);
    }

    /** The severity decides, and then the distance from what is expected. */
    public static boolean isWorse(Anomaly one, Anomaly other) {
        int bySeverity = one.severity().compareTo(other.severity());
        return bySeverity == 0 ? distance(one) > distance(other) : bySeverity > 0;
    }

    /** A share where there is one, since an episode may pass from one mode or band to another. */
    private static double distance(Anomaly anomaly) {
        return Math.abs(Math.abs(anomaly.expected()) > 0 ? anomaly.value() / anomaly.expected() - 1 : anomaly.value());
    }

    Course under(@Nullable String cause) {
        return new Course(lastChange, present, worst, steps, cause, readings);
    }

    public String id() {
        return present.id();
    }

    public boolean isAnnounced() {
        return symptomOf == null;
    }

    public Timestamp raisedAt() {
        return steps.get(0).at();
    }
}
