package dev.ringdown.estimate.background;

import dev.ringdown.estimate.Explanation;
import dev.ringdown.oscillator.Oscillation;

/** Why a peak of the background's spectrum is not given. */
enum PeakRejection {
    TOO_BRIEF("it is no tone yet: it was seen in too few segments"),
    BROAD("it is no tone: it is broader than a line"),
    UNSTEADY("it is no tone: its power varies as that of noise-driven motion does"),
    NO_FIT("it is no resonance: no resonance curve fits it"),
    UNRESOLVED("it is no resonance: it is narrower than the spectrum resolves"),
    OVERDAMPED("it is no resonance: its damping ratio is over 0.2"),
    FAINT("it is no resonance: it hardly rises above the floor"),
    UNDER_TONE("it is no resonance: a tone hides most of it"),
    ON_NEIGHBOUR("it is no resonance: it is the flank of a stronger one"),
    TOO_SHORT("it is no resonance yet: the record holds too few of its time constants"),
    UNCERTAIN("it is no resonance yet: the error of its damping is over 45%");

    private final String clause;

    PeakRejection(String clause) {
        this.clause = clause;
    }

    /** The peak with this reason, as an explanation lists it. */
    Explanation.Refused of(Oscillation peak) {
        return new Explanation.Refused(peak.frequencyHz(), peak.decayPerSecond(), peak.amplitude(), clause);
    }
}
