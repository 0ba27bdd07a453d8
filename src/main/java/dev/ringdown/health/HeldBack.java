package dev.ringdown.health;

import dev.ringdown.api.Internal;

/**
 * Evidence that a rule has seen and has not raised, or not as critical.
 *
 * @param detail what was seen, and why it is no alarm
 */
@Internal
public record HeldBack(AnomalyType type, Reason reason, String detail) {

    /** Why an alarm was held back. */
    public enum Reason {
        TOO_FEW_READINGS("It has not lasted long enough to be sure."),
        USUAL_WANDER("A healthy machine can wander this far."),
        STILL_RINGING("The structure may still be ringing from a knock."),
        MAINS_HUM("The tone is at the mains frequency, so it is taken for electrical hum."),
        FAINT_TONE("The tone is faint beside the loudest, and such tones come and go."),
        CONTACT_PEAK("The width of a peak above 1,000 Hz follows what excites it, and is no structural damping."),
        BROAD_PEAK("It is not critical, because so broad a peak may be no structural mode."),
        WITHIN_SCATTER("It is not critical, because healthy readings scatter too widely to be sure of its size.");

        private final String words;

        Reason(String words) {
            this.words = words;
        }

        public HeldBack of(AnomalyType type, String seen) {
            return new HeldBack(type, this, seen + " " + words);
        }
    }
}
