package dev.ringdown.diagnosis;

import dev.ringdown.api.Internal;

/** What a finding blames. Messages and state hold these by name. */
@Internal
public enum Cause {
    OUTER_RACE("outer race", "The bearing's outer race is damaged.", Cause.REPLACE),
    INNER_RACE("inner race", "The bearing's inner race is damaged.", Cause.REPLACE),
    ROLLING_ELEMENT("rolling element", "A rolling element of the bearing is damaged.", Cause.REPLACE),
    CAGE(
            "cage",
            "The bearing's cage, or one element in it, is damaged.",
            "Replace the bearing soon, because a cage can fail without further warning."),
    IMPACTS(
            "impacts",
            "Something in the machine knocks regularly.",
            "Compare that rate with its bearings' defect frequencies and its gears, and look for a loose part."),
    UNBALANCE(
            "unbalance",
            "The rotor is out of balance.",
            "Look for dirt or damage on the rotor, then balance it. A bent shaft or a loose base can look the same."),
    NEAR_RESONANCE(
            "near resonance",
            "The machine runs near a resonance.",
            "Change the speed, or stiffen the support, until they are over 10% apart.");

    private static final String REPLACE = "Check the bearing's lubrication, and plan to replace it.";

    private final String label;
    private final String verdict;
    private final String advice;

    Cause(String label, String verdict, String advice) {
        this.label = label;
        this.verdict = verdict;
        this.advice = advice;
    }

    public String label() {
        return label;
    }

    public String verdict() {
        return verdict;
    }

    public String advice() {
        return advice;
    }

    /** Whether it shows as a train of impacts. */
    public boolean knocks() {
        return this != UNBALANCE && this != NEAR_RESONANCE;
    }
}
