package dev.ringdown.pipeline.track;

import dev.ringdown.asset.Description;
import dev.ringdown.asset.MotionUnit;
import dev.ringdown.diagnosis.Diagnoser;
import dev.ringdown.pipeline.state.AssetState;
import dev.ringdown.pipeline.state.DiagnosisState;
import dev.ringdown.vibration.VelocityMeter;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import ringdown.stored.Proto;

/** What one sensor's samples are measured in, and what gives their velocity and their faults where that is asked for. */
final class Calibration {
    private Description described = Description.NONE;

    /** The unit that the sensor's own messages last gave. */
    private @Nullable String label;

    private Description description = Description.NONE;
    private @Nullable VelocityMeter present;
    private @Nullable VelocityMeter backlog;
    private @Nullable Diagnoser diagnoser;

    /** The asset's description and the sensor's own label, together. */
    Description description() {
        return description;
    }

    Description described() {
        return described;
    }

    @Nullable
    String label() {
        return label;
    }

    void set(Description newDescribed, @Nullable String newLabel) {
        Description before = description;
        described = newDescribed;
        label = newLabel;
        description = described.withLabel(label);
        if (!description.equals(before)) {
            diagnoser = Diagnoser.ofStream(description);
        }
        MotionUnit unit = description.readsRms() ? null : description.motionUnit();
        if (unit == null || present == null || unit != before.motionUnit()) {
            present = unit == null ? null : new VelocityMeter(unit);
            backlog = unit == null ? null : new VelocityMeter(unit);
        }
    }

    /** Null unless the samples are a waveform in a unit of motion. */
    @Nullable
    VelocityMeter meter(boolean late) {
        return late ? backlog : present;
    }

    @Nullable
    Diagnoser diagnoser() {
        return diagnoser;
    }

    int retainedBytes() {
        return (diagnoser == null ? 0 : diagnoser.retainedBytes())
                + (present == null ? 0 : present.retainedBytes())
                + (backlog == null ? 0 : backlog.retainedBytes());
    }

    void writeTo(DataOutput out) throws IOException {
        Proto.Calibration.Builder stored = Proto.Calibration.newBuilder().setDescribed(AssetState.of(described));
        Optional.ofNullable(label).ifPresent(stored::setLabel);
        if (present != null && backlog != null) {
            stored.setPresent(AssetState.of(present.memory())).setBacklog(AssetState.of(backlog.memory()));
        }
        if (diagnoser != null) {
            stored.setDiagnoser(DiagnosisState.of(diagnoser.memory()));
        }
        AssetState.write(stored.build(), out);
    }

    void readFrom(DataInput in) throws IOException {
        Proto.Calibration stored = AssetState.read(Proto.Calibration.parser(), in);
        set(AssetState.from(stored.getDescribed()), stored.hasLabel() ? stored.getLabel() : null);
        if (diagnoser != null && stored.hasDiagnoser()) {
            diagnoser.restore(DiagnosisState.from(stored.getDiagnoser()));
        }
        MotionUnit unit = description.motionUnit();
        if (unit != null && stored.hasPresent()) {
            present = new VelocityMeter(unit, AssetState.from(stored.getPresent()));
            backlog = new VelocityMeter(unit, AssetState.from(stored.getBacklog()));
        }
    }
}
