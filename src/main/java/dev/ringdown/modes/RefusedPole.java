package dev.ringdown.modes;

import dev.ringdown.api.Internal;

/** A pole that recurs over model orders, but is not given as a mode. */
@Internal
public record RefusedPole(double frequencyHz, Why why) {
    /** Each with its words for the user. */
    @Internal
    public enum Why {
        TONE("it is a steady tone, such as a rotor's"),
        DAMPING_UNKNOWN("its damping is under two standard errors"),
        OUT_OF_PHASE("its channels are neither in nor against phase"),
        OVERSHADOWED("it stands less than 10 dB above the flanks of stronger modes");

        private final String words;

        Why(String words) {
            this.words = words;
        }

        public String words() {
            return words;
        }
    }
}
