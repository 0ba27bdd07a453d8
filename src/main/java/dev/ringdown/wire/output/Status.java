package dev.ringdown.wire.output;

import dev.ringdown.api.Internal;
import dev.ringdown.asset.Description;
import dev.ringdown.diagnosis.Diagnosis;
import dev.ringdown.estimate.AveragedSpectrum;
import dev.ringdown.estimate.Level;
import dev.ringdown.health.BaselineView;
import dev.ringdown.health.ConditionView;
import dev.ringdown.health.FeedView;
import dev.ringdown.health.HeldBack;
import dev.ringdown.health.Observation;
import dev.ringdown.health.trend.Forecast;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.Timestamp;
import dev.ringdown.vibration.Vibration;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** All that a message on the status topic says of a sensor. Whatever is null is unknown. */
@Internal
public record Status(Sensor sensor, FeedView feed, Description description, Body body) {
    /** The part that depends on what the sensor measures. */
    public sealed interface Body {
        Timestamp at();
    }

    /** A condition's latest reading. */
    public record Reading(ConditionView view) implements Body {
        @Override
        public Timestamp at() {
            return view.at();
        }
    }

    /** What is known of a waveform, or of a sensor's own overall value.
     *
     * @param learning how many readings it has, while those are too few to judge it by
     * @param afterCommand whether an operator's command caused this status, and no news of the sensor
     */
    public record Waveform(
            Timestamp at,
            List<BaselineView> baselines,
            Observation.@Nullable Sampled ringdown,
            @Nullable Level level,
            @Nullable AveragedSpectrum spectrum,
            @Nullable Forecast forecast,
            @Nullable Vibration vibration,
            List<HeldBack> heldBack,
            @Nullable Diagnosis diagnosis,
            OptionalInt learning,
            boolean afterCommand)
            implements Body {}
}
