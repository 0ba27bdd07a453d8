package dev.ringdown.health;

import dev.ringdown.api.Internal;

/**
 * How a sensor's samples come in.
 *
 * @param usualPauseSeconds its longest habitual pause between messages; zero until that is known
 * @param skippedShare the share of its recent samples that were skipped for its computing budget
 */
@Internal
public record FeedView(double usualPauseSeconds, double skippedShare) {
    public static final FeedView UNKNOWN = new FeedView(0, 0);
}
