package dev.ringdown.estimate.identify;

import dev.ringdown.api.Internal;

/** Why a stretch was taken for what it was. Each names one criterion. */
@Internal
public enum Reason {
    FREE_DECAY("ring-down", "a mode decays freely, by more than its error"),
    OUTLASTS_BUFFER("long decay", "it is still decaying when the buffer is full, so its envelope is followed"),
    CREEPS_TO_REST("aperiodic response", "it settles without swinging back"),
    TAIL("tail", "its modes are those of the last ring-down, and no louder than it left them"),
    AFTERMATH("tail", "it is fainter than the last ring-down's end, and falling"),
    OVERLOAD("overload", "the sensor is saturated, so the samples are no sum of modes"),
    WHITE_NOISE("rest", "the samples are white noise"),
    TOO_FEW_SAMPLES("nothing", "it has too few samples"),
    STEADY_RUNNING("background", "the machine is running, with no strike and no change of level"),
    NO_FALL_OF_ENERGY("background", "there was no strike, and its energy does not fall"),
    RUN_UP("run-up", "it is a faint motion just before a far larger strike"),
    NO_MODE("background", "no term of the fit is an oscillation"),
    OUT_OF_BAND("background", "its modes lie outside the band that was asked for"),
    NO_DECAY("background", "its main mode does not decay by more than its error"),
    NO_BETTER_THAN_BACKGROUND("background", "coloured noise describes the samples as well as the modes do"),
    UNEXPLAINED("background", "the modes leave too much of the motion unexplained"),
    NOISE_DRIVEN("background", "there was no strike, and the mode hardly stands above the coloured noise that is left"),
    SWEPT("background", "its frequency keeps changing, as under a swept drive"),
    BOUNCE("bounce", "the next strike came within two periods"),
    INCOMPLETE("undecided", "more samples are needed");

    private final String takenFor;
    private final String clause;

    Reason(String takenFor, String clause) {
        this.takenFor = takenFor;
        this.clause = clause;
    }

    public String takenFor() {
        return takenFor;
    }

    public String clause() {
        return clause;
    }
}
