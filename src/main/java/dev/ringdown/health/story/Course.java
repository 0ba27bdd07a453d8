package dev.ringdown.health.story;

import dev.ringdown.api.Internal;
import dev.ringdown.health.Anomaly;
import dev.ringdown.signal.Timestamp;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How one episode has gone.
 *
 * @param lastChange its rule's last word on its start, its severity or its end
 * @param present its latest figures
 * @param worst the figures that were farthest from what is expected
 * @param steps never empty; the first is when its rule raised it
 * @param symptomOf the id of the episode that explains it, while it is only listed under that one
 */
@Internal
public record Course(
        Alert lastChange,
        Anomaly present,
        Anomaly worst,
        List<Step> steps,
        @Nullable String symptomOf) {

    static Course begunBy(Alert alert) {
        Anomaly first = alert.anomaly();
        return new Course(alert, first, first, List.of(new Step(first.at(), first.severity())), null).after(alert);
    }

    Course after(Alert alert) {
        Anomaly now = alert.anomaly();
        return new Course(
                alert.ongoing() ? lastChange : alert,
                now,
                now.isFiring() && isWorse(now, worst) ? now : worst,
                Step.add(steps, now.at(), now.isFiring() ? now.severity() : null),
                symptomOf);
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
        return new Course(lastChange, present, worst, steps, cause);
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
