package dev.ringdown.vibration;

import dev.ringdown.api.Internal;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Timestamp;
import org.jspecify.annotations.Nullable;

/** A unit's reported speeds, to within a percent. It is immutable. */
@Internal
public final class Speeds {
    public static final Speeds NONE = new Speeds(Timestamp.ZERO, Double.NaN, null);

    private static final double SAME_SHARE = 0.01;

    private final Timestamp since;
    private final double rpm;
    private final @Nullable Speeds earlier;

    private Speeds(Timestamp since, double rpm, @Nullable Speeds earlier) {
        this.since = since;
        this.rpm = rpm;
        this.earlier = earlier;
    }

    /** With a frame of the channel speed_rpm. */
    public Speeds then(Frame frame) {
        Speeds all = this;
        for (int i = 0; i < frame.size(); i++) {
            double now = Math.abs(frame.value(i));
            if (Double.isFinite(now)
                    && (all.earlier == null
                            || Math.abs(now - all.rpm) > SAME_SHARE * all.rpm
                            || VelocityMeter.lowHz(now) != VelocityMeter.lowHz(all.rpm))) {
                all = new Speeds(frame.time(i), now, all);
            }
        }
        return all;
    }

    /** The speed at this time, or the nominal one if none had been reported by then. */
    public @Nullable Double at(Timestamp time, @Nullable Double nominal) {
        for (Speeds each = this; each.earlier != null; each = each.earlier) {
            if (each.since.compareTo(time) <= 0) {
                return each.rpm;
            }
        }
        return nominal;
    }
}
