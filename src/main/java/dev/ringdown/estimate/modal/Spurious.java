package dev.ringdown.estimate.modal;

import dev.ringdown.api.Internal;

/** Why a term of a fit is no mode. */
@Internal
public enum Spurious {
    OVERDAMPED("its damping ratio is above 0.7"),
    OVER_WITHIN_A_FEW_SAMPLES("it is over within eight samples, as a filtered spike is"),
    UNDER_ONE_CYCLE("it lasts for less than one cycle"),
    AT_NYQUIST("it lies at half the sample rate"),
    IMAGE_OF_HELD_VALUES("the sensor renews its value too seldom to show this frequency"),
    CANCELS_ANOTHER("it only cancels another term"),
    TOUCHES_UP_A_PULSE("it only corrects the shape of a pulse"),
    LOST_IN_NOISE("the noise at its frequency could have made it"),
    NEVER_SWINGS_BACK("the samples do not show its second swing"),
    UNDETERMINED("the samples do not determine it"),
    PART_OF_MAIN_MODE("it is a harmonic or a sideband of the main mode, which depends on its amplitude");

    private final String clause;

    Spurious(String clause) {
        this.clause = clause;
    }

    public String clause() {
        return clause;
    }
}
