package dev.ringdown.console.view;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ringdown.api.Internal;
import java.time.Duration;
import java.util.stream.Stream;

/**
 * When a sensor was last heard, and how long it may then stay quiet before its data is stale.
 *
 * @param usualPauseSeconds as its latest status gives it; NaN if that gives none
 * @param leastAllowed what any sensor is allowed, and all that one with an unknown pause is
 */
@Internal
public record Rhythm(long heardMs, double usualPauseSeconds, Duration leastAllowed) {
    /** As for {@code sensor_silent}: two messages may be lost, and the third may be late. */
    private static final double PAUSES_ALLOWED = 3.5;

    /** The job forgets a sensor's pauses long before this, so a longer one is a damaged message. */
    private static final double MAX_PAUSE_SECONDS = 366 * 86_400;

    public Rhythm {
        usualPauseSeconds =
                usualPauseSeconds >= 0 && usualPauseSeconds <= MAX_PAUSE_SECONDS ? usualPauseSeconds : Double.NaN;
    }

    /**
     * How long a unit or a fleet may stay quiet after its last message: as long as its quickest sensor. A sensor that was
     * already stale at that message has stopped by itself, and sets no pace. Nor does one whose pause is unknown.
     */
    static Duration allowedTogether(Stream<Rhythm> sensors, long lastMessageMs, Duration leastAllowed) {
        return sensors.filter(sensor -> sensor.isKnown() && !sensor.isStale(lastMessageMs))
                .map(Rhythm::allowed)
                .min(Duration::compareTo)
                .orElse(leastAllowed);
    }

    boolean isKnown() {
        return !Double.isNaN(usualPauseSeconds);
    }

    public boolean isStale(long nowMs) {
        return nowMs - heardMs > allowed().toMillis();
    }

    private Duration allowed() {
        long ownMs = isKnown() ? Math.round(PAUSES_ALLOWED * usualPauseSeconds * 1e3) : 0;
        return Duration.ofMillis(Math.max(ownMs, leastAllowed.toMillis()));
    }

    ObjectNode json(long nowMs) {
        ObjectNode json = Json.object().put("age_s", (nowMs - heardMs) / 1e3).put("stale", isStale(nowMs));
        Json.putIfKnown(json, "usual_pause_s", usualPauseSeconds);
        return json;
    }
}
