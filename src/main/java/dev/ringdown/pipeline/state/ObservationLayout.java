package dev.ringdown.pipeline.state;

import dev.ringdown.estimate.EstimateLayout;
import dev.ringdown.health.Circumstances;
import dev.ringdown.health.Observation;
import dev.ringdown.health.Placing;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.Timestamp;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import ringdown.stored.Proto;

/** The bytes of an observation: its sensor, a tag, and its own fields. */
final class ObservationLayout {
    private static final int ESTIMATED = 0;
    private static final int PROGRESS = 1;
    private static final int SAMPLED = 2;
    private static final int READINGS = 3;
    private static final int SILENT = 4;
    private static final int HEARD = 5;
    private static final int STUCK = 6;
    private static final int MOVING = 7;
    private static final int RELEARN = 8;
    private static final int MEASURED = 9;
    private static final int AVERAGED = 10;
    private static final int KEEP = 11;

    /** Leads the circumstances of an estimate or a level, whose own tag follows them. */
    private static final int TOLD = 12;

    /** Leads an unusual placing in the same way. */
    private static final int PLACED = 13;

    private static final int LATE_MEASURED = 14;
    private static final int CLOCK_WRONG = 15;
    private static final int CLOCK_RIGHT = 16;
    private static final int PACED = 17;
    private static final int SKIPPING = 18;
    private static final int DESCRIBED = 19;
    private static final int VIBRATED = 20;

    /** Leads the unit of an estimate's amplitudes. */
    private static final int MEASURED_IN = 21;

    private static final int DIAGNOSED = 22;
    private static final int RETIRED = 23;

    private ObservationLayout() {}

    static void write(Observation observation, DataOutput out) throws IOException {
        Layouts.writeSensor(observation.sensor(), out);
        if (!observation.circumstances().equals(Circumstances.UNTOLD)) {
            out.writeByte(TOLD);
            writeCircumstances(observation.circumstances(), out);
        }
        if (observation instanceof Observation.Estimated estimated) {
            Placing placing = estimated.placing();
            if (!placing.equals(Placing.USUAL)) {
                out.writeByte(PLACED);
                out.writeBoolean(placing.late());
                out.writeDouble(placing.shiftSeconds());
                out.writeBoolean(placing.sharesStart());
            }
            if (estimated.measuredIn() != null) {
                out.writeByte(MEASURED_IN);
                out.writeUTF(estimated.measuredIn());
            }
            out.writeByte(ESTIMATED);
            EstimateLayout.write(estimated.estimate(), out);
        } else if (observation instanceof Observation.Progress progress) {
            writeTimed(PROGRESS, progress.time(), out);
        } else if (observation instanceof Observation.Sampled sampled) {
            out.writeByte(SAMPLED);
            EstimateLayout.write(sampled.estimate(), out);
            sampled.samples().writeTo(out);
        } else if (observation instanceof Observation.Readings readings) {
            out.writeByte(READINGS);
            readings.frame().writeTo(out);
        } else if (observation instanceof Observation.Silent silent) {
            writeTimed(SILENT, silent.last(), out);
            out.writeDouble(silent.seconds());
            out.writeDouble(silent.usualSeconds());
        } else if (observation instanceof Observation.Heard heard) {
            writeTimed(HEARD, heard.time(), out);
        } else if (observation instanceof Observation.Stuck stuck) {
            writeTimed(STUCK, stuck.since(), out);
            Layouts.writeTime(stuck.time(), out);
            out.writeDouble(stuck.value());
        } else if (observation instanceof Observation.Moving moving) {
            writeTimed(MOVING, moving.time(), out);
            out.writeDouble(moving.value());
        } else if (observation instanceof Observation.Relearn) {
            out.writeByte(RELEARN);
        } else if (observation instanceof Observation.Keep) {
            out.writeByte(KEEP);
        } else if (observation instanceof Observation.Measured measured) {
            out.writeByte(measured.late() ? LATE_MEASURED : MEASURED);
            BackgroundLayouts.writeLevel(measured.level(), out);
        } else if (observation instanceof Observation.Averaged averaged) {
            out.writeByte(AVERAGED);
            BackgroundLayouts.writeSpectrum(averaged.spectrum(), out);
        } else if (observation instanceof Observation.ClockWrong wrong) {
            writeTimed(CLOCK_WRONG, wrong.time(), out);
            out.writeBoolean(wrong.stopped());
            out.writeDouble(wrong.seconds());
        } else if (observation instanceof Observation.ClockRight right) {
            writeTimed(CLOCK_RIGHT, right.time(), out);
            out.writeDouble(right.shiftSeconds());
        } else if (observation instanceof Observation.Paced paced) {
            out.writeByte(PACED);
            out.writeDouble(paced.pauseSeconds());
        } else if (observation instanceof Observation.Skipping skipping) {
            writeTimed(SKIPPING, skipping.time(), out);
            out.writeDouble(skipping.share());
        } else if (observation instanceof Observation.Described described) {
            out.writeByte(DESCRIBED);
            AssetState.write(AssetState.of(described.description()), out);
        } else if (observation instanceof Observation.Vibrated vibrated) {
            out.writeByte(VIBRATED);
            AssetState.write(AssetState.of(vibrated.vibration()), out);
            out.writeBoolean(vibrated.late());
        } else if (observation instanceof Observation.Retired retired) {
            out.writeByte(RETIRED);
            StoryState.writeAction(retired.action(), out);
        } else if (observation instanceof Observation.Diagnosed diagnosed) {
            out.writeByte(DIAGNOSED);
            AssetState.write(DiagnosisState.of(diagnosed.diagnosis()), out);
        } else {
            throw new IllegalArgumentException("no layout for " + observation.getClass());
        }
    }

    private static void writeCircumstances(Circumstances told, DataOutput out) throws IOException {
        out.writeBoolean(told.operatingState().isPresent());
        if (told.operatingState().isPresent()) {
            out.writeLong(told.operatingState().getAsLong());
        }
        out.writeDouble(told.speedRpm().orElse(Double.NaN));
        out.writeDouble(told.temperatureC().orElse(Double.NaN));
        out.writeBoolean(told.changing());
    }

    private static Circumstances readCircumstances(DataInput in) throws IOException {
        OptionalLong state = in.readBoolean() ? OptionalLong.of(in.readLong()) : OptionalLong.empty();
        return new Circumstances(state, readOptional(in), readOptional(in), in.readBoolean());
    }

    private static OptionalDouble readOptional(DataInput in) throws IOException {
        double value = in.readDouble();
        return Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(value);
    }

    private static void writeTimed(int tag, Timestamp time, DataOutput out) throws IOException {
        out.writeByte(tag);
        Layouts.writeTime(time, out);
    }

    static Observation read(DataInput in) throws IOException {
        Sensor sensor = Layouts.readSensor(in);
        int tag = in.readUnsignedByte();
        Circumstances told = Circumstances.UNTOLD;
        if (tag == TOLD) {
            told = readCircumstances(in);
            tag = in.readUnsignedByte();
        }
        Placing placing = Placing.USUAL;
        if (tag == PLACED) {
            placing = new Placing(in.readBoolean(), in.readDouble(), in.readBoolean());
            tag = in.readUnsignedByte();
        }
        String measuredIn = null;
        if (tag == MEASURED_IN) {
            measuredIn = in.readUTF();
            tag = in.readUnsignedByte();
        }
        return switch (tag) {
            case DESCRIBED ->
                new Observation.Described(sensor, AssetState.from(AssetState.read(Proto.Description.parser(), in)));
            case DIAGNOSED ->
                new Observation.Diagnosed(sensor, DiagnosisState.from(AssetState.read(Proto.Diagnosis.parser(), in)));
            case RETIRED -> new Observation.Retired(sensor, StoryState.readAction(in));
            case VIBRATED ->
                new Observation.Vibrated(
                        sensor, AssetState.from(AssetState.read(Proto.Vibration.parser(), in)), in.readBoolean());
            case ESTIMATED -> new Observation.Estimated(sensor, EstimateLayout.read(in), told, placing, measuredIn);
            case PROGRESS -> new Observation.Progress(sensor, Layouts.readTime(in));
            case SAMPLED -> new Observation.Sampled(sensor, EstimateLayout.read(in), Frame.readFrom(in));
            case READINGS -> new Observation.Readings(sensor, Frame.readFrom(in));
            case SILENT -> new Observation.Silent(sensor, Layouts.readTime(in), in.readDouble(), in.readDouble());
            case HEARD -> new Observation.Heard(sensor, Layouts.readTime(in));
            case STUCK -> new Observation.Stuck(sensor, Layouts.readTime(in), Layouts.readTime(in), in.readDouble());
            case MOVING -> new Observation.Moving(sensor, Layouts.readTime(in), in.readDouble());
            case RELEARN -> new Observation.Relearn(sensor);
            case MEASURED, LATE_MEASURED ->
                new Observation.Measured(sensor, BackgroundLayouts.readLevel(in), told, tag == LATE_MEASURED);
            case CLOCK_WRONG ->
                new Observation.ClockWrong(sensor, Layouts.readTime(in), in.readBoolean(), in.readDouble());
            case CLOCK_RIGHT -> new Observation.ClockRight(sensor, Layouts.readTime(in), in.readDouble());
            case PACED -> new Observation.Paced(sensor, in.readDouble());
            case SKIPPING -> new Observation.Skipping(sensor, Layouts.readTime(in), in.readDouble());
            case KEEP -> new Observation.Keep(sensor);
            case AVERAGED -> new Observation.Averaged(sensor, BackgroundLayouts.readSpectrum(in));
            default -> throw new IOException("the stored observation " + tag + " needs a newer Ringdown");
        };
    }
}
