package dev.ringdown.pipeline.state;

import dev.ringdown.estimate.AveragedSpectrum;
import dev.ringdown.estimate.Level;
import dev.ringdown.estimate.Mode;
import dev.ringdown.estimate.StandardErrors;
import dev.ringdown.oscillator.Oscillation;
import dev.ringdown.signal.Timestamp;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The bytes of what describes the background: a level and a spectrum. */
final class BackgroundLayouts {
    /** Leads the count of bands in a level with a train of impacts. No count is negative, so older bytes read as ever. */
    private static final int IMPACTS = -1;

    /** Leads a level's shape in the same way. */
    private static final int SHAPE = -2;

    private BackgroundLayouts() {}

    static void writeLevel(Level level, DataOutput out) throws IOException {
        Layouts.writeTime(level.start(), out);
        Layouts.writeTime(level.end(), out);
        if (!level.shape().isEmpty()) {
            out.writeInt(SHAPE);
            out.writeByte(level.shape().size());
            for (double rms : level.shape()) {
                out.writeDouble(rms);
            }
        }
        if (level.impacts()) {
            out.writeInt(IMPACTS);
        }
        out.writeInt(level.bands().size());
        for (Level.InBand band : level.bands()) {
            write(out, band.lowHz(), band.highHz(), band.rms());
        }
        write(out, level.rms(), level.peak(), level.kurtosis());
    }

    static Level readLevel(DataInput in) throws IOException {
        Timestamp start = Layouts.readTime(in);
        Timestamp end = Layouts.readTime(in);
        List<Level.InBand> bands = new ArrayList<>();
        List<Double> shape = new ArrayList<>();
        int first = in.readInt();
        if (first == SHAPE) {
            for (int left = in.readByte(); left > 0; left--) {
                shape.add(in.readDouble());
            }
            first = in.readInt();
        }
        for (int left = first == IMPACTS ? in.readInt() : first; left > 0; left--) {
            bands.add(new Level.InBand(in.readDouble(), in.readDouble(), in.readDouble()));
        }
        return new Level(start, end, in.readDouble(), bands, in.readDouble(), in.readDouble(), first == IMPACTS, shape);
    }

    static void writeSpectrum(AveragedSpectrum spectrum, DataOutput out) throws IOException {
        out.writeInt(spectrum.points().size());
        for (AveragedSpectrum.Point point : spectrum.points()) {
            write(out, point.hz(), point.density());
        }
        writeModes(spectrum.tones(), out);
        writeModes(spectrum.resonances(), out);
    }

    static AveragedSpectrum readSpectrum(DataInput in) throws IOException {
        List<AveragedSpectrum.Point> points = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            points.add(new AveragedSpectrum.Point(in.readDouble(), in.readDouble()));
        }
        return new AveragedSpectrum(points, readModes(in), readModes(in));
    }

    private static void writeModes(List<Mode> modes, DataOutput out) throws IOException {
        out.writeInt(modes.size());
        for (Mode mode : modes) {
            Oscillation motion = mode.oscillation();
            StandardErrors errors = mode.errors();
            write(out, motion.amplitude(), motion.decayPerSecond(), motion.angularFrequency(), motion.phaseRad());
            write(
                    out,
                    errors.periodSeconds(),
                    errors.frequencyHz(),
                    errors.decayPerSecond(),
                    errors.amplitude(),
                    errors.phaseRad(),
                    errors.dampingRatio());
        }
    }

    private static List<Mode> readModes(DataInput in) throws IOException {
        List<Mode> modes = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            modes.add(new Mode(
                    new Oscillation(in.readDouble(), in.readDouble(), in.readDouble(), in.readDouble()),
                    new StandardErrors(
                            in.readDouble(),
                            in.readDouble(),
                            in.readDouble(),
                            in.readDouble(),
                            in.readDouble(),
                            in.readDouble())));
        }
        return modes;
    }

    private static void write(DataOutput out, double... values) throws IOException {
        for (double value : values) {
            out.writeDouble(value);
        }
    }
}
