package dev.ringdown.estimate;

import dev.ringdown.api.Supported;

/** What to bear in mind about an estimate. Messages and state hold these by name. */
@Supported
public enum Flag {
    /** The sensor reached the end of its range; those samples were left out. */
    CLIPPED,
    /** Samples are missing inside the stretch. */
    GAPS,
    /** Spikes were left out. */
    OUTLIERS,
    /** Frequency or damping changes as the amplitude falls. */
    AMPLITUDE_DEPENDENT,
    /** The decay was cut off, by the end of the input or by the next strike, before it sank into the noise. */
    TRUNCATED,
    /** More modes remain than the twelve that are given. */
    MORE_MODES,
    /** The model leaves over a tenth of the motion unexplained, and that is not white noise. The errors allow for it. */
    POOR_FIT,
    /** The model explains under half of the samples' variance. */
    NOISY
}
