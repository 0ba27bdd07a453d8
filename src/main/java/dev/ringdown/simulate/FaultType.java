package dev.ringdown.simulate;

import dev.ringdown.api.Internal;
import java.util.Locale;

/** What can go wrong with a simulated unit. */
@Internal
public enum FaultType {
    /** The damping ratio falls by 40%. A unit that hums gets louder in proportion. */
    WORN_DAMPER,
    /** The frequency falls by 5%, as when a mount works loose. */
    FREQUENCY_SHIFT,
    /** An oscillation feeds itself and grows, up to a limit. The unit is not struck meanwhile. */
    GROWING,
    /** A cover drums with a steady tone. The unit is not struck meanwhile. */
    DRUMMING,
    /** The damping ratio rises by 60%, as when something rubs. A unit that hums gets quieter in proportion. */
    RUBBING,
    /** The unit warms to 50 °C. */
    HEAT,
    /** The unit warms to 75 °C. */
    OVERHEAT,
    /** The unit is chilled to 9 °C, below the room's dew point. */
    COLD,
    /** The fan falls to half its speed. */
    SLOW_FAN,
    /** The airflow halves, as behind a blocked filter. */
    LOW_AIRFLOW,
    /** The humidity in the unit falls to 6%. */
    DRY,
    /** The humidity in the unit rises to 92%. */
    DAMP,
    /** The room at the unit's cabinet goes to 35 °C and 85%, which puts its dew point above every healthy unit. */
    HUMID_ROOM,
    /** The vibration sensor sends nothing. */
    SILENT,
    /** The vibration sensor repeats one value. */
    STUCK,
    /** The vibration sensor's range shrinks to less than the motion. */
    CLIPPING,
    /** The running rack's first cover mode loses half its damping. */
    LOST_DAMPER,
    /** The running rack's first cover mode falls from 61 Hz to 57 Hz. */
    LOOSE_COVER,
    /** The outer race of the motor's bearing spalls, and gets worse for 40 s. */
    OUTER_RACE,
    /** So does its inner race. */
    INNER_RACE;

    boolean isOfMotor() {
        return this == OUTER_RACE || this == INNER_RACE;
    }

    boolean isOfRunningRack() {
        return this == LOST_DAMPER || this == LOOSE_COVER;
    }

    /** The name that users write, such as {@code worn-damper}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
