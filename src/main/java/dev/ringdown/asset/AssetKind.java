package dev.ringdown.asset;

import dev.ringdown.api.Internal;
import java.util.Locale;

/** What sort of machine a unit is, which chooses its default limits and the advice in its alarms. */
@Internal
public enum AssetKind {
    RACK,
    MOTOR,
    PUMP,
    FAN,
    GEARBOX,
    STRUCTURE;

    public String code() {
        return name().toLowerCase(Locale.ROOT);
    }

    public boolean rotates() {
        return this != RACK && this != STRUCTURE;
    }
}
