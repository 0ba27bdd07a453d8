package dev.ringdown.asset;

import dev.ringdown.api.Internal;
import dev.ringdown.signal.Frame;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All that is known of one sensor and its machine. Whatever is null was not said.
 *
 * @param measuredIn the unit of a sample times {@code scale}: a {@link MotionUnit}'s code, or any other label, such as V
 * @param readsRms whether a sample is the sensor's own overall value, and no part of a waveform
 */
@Internal
public record Description(
        @Nullable AssetKind kind,
        @Nullable Double speedRpm,
        @Nullable IsoGroup iso,
        List<Bearing> bearings,
        Map<String, Double> limits,
        @Nullable String measuredIn,
        double scale,
        boolean readsRms) {

    public static final Description NONE = new Description(null, null, null, List.of(), Map.of(), null, 1, false);

    public @Nullable MotionUnit motionUnit() {
        return measuredIn == null ? null : MotionUnit.of(measuredIn);
    }

    /**
     * With the unit that a message or a file's heading gives its own values. A unit of motion there needs no scale, and
     * wins over another that was described. Any other label, such as V, counts only if nothing was described.
     */
    public Description withLabel(@Nullable String label) {
        MotionUnit own = label == null ? null : MotionUnit.of(label);
        if (label == null || (measuredIn != null && (own == null || own == motionUnit()))) {
            return this;
        }
        return new Description(
                kind,
                speedRpm,
                iso,
                bearings,
                limits,
                own == null ? label : own.code(),
                measuredIn == null ? scale : 1,
                readsRms);
    }

    /** The frame in {@link #measuredIn}. */
    public Frame scaled(Frame frame) {
        return scale == 1 ? frame : frame.scaled(scale);
    }
}
