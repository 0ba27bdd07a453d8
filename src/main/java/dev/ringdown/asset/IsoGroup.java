package dev.ringdown.asset;

import dev.ringdown.api.Internal;
import java.util.Locale;

/** A machine's size and support under ISO 20816-3, with the RMS velocities at which its zones meet. */
@Internal
public enum IsoGroup {
    GROUP_1_RIGID(2.3, 4.5, 7.1),
    GROUP_1_FLEXIBLE(3.5, 7.1, 11),
    GROUP_2_RIGID(1.4, 2.8, 4.5),
    GROUP_2_FLEXIBLE(2.3, 4.5, 7.1);

    /** A is a new machine, B may run on without limit, C only until a repair, and D causes damage. */
    public enum Zone {
        A,
        B,
        C,
        D
    }

    private final double bFrom;
    private final double cFrom;
    private final double dFrom;

    IsoGroup(double bFrom, double cFrom, double dFrom) {
        this.bFrom = bFrom;
        this.cFrom = cFrom;
        this.dFrom = dFrom;
    }

    /** Such as {@code group-2-rigid}. */
    public String code() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The velocity above which a zone begins. */
    public double fromMmPerSecond(Zone zone) {
        return switch (zone) {
            case A -> 0;
            case B -> bFrom;
            case C -> cFrom;
            case D -> dFrom;
        };
    }

    public Zone zone(double mmPerSecond) {
        return mmPerSecond > dFrom ? Zone.D : mmPerSecond > cFrom ? Zone.C : mmPerSecond > bFrom ? Zone.B : Zone.A;
    }
}
