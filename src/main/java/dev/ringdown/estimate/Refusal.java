package dev.ringdown.estimate;

/** Why a tracker could not use a frame. */
public enum Refusal {
    /** It arrived after later samples had been analysed. */
    LATE,
    /** Its time is far from the times of the frames before and after it. */
    IMPLAUSIBLE_TIME
}
