package dev.ringdown.diagnosis;

import dev.ringdown.asset.MotionUnit;
import dev.ringdown.signal.Spectrum;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The Hann-windowed spectrum of one block, in which the shaft's lines are sought and the velocity is read. */
final class LineSpectrum {

    /** A peak, placed between the bins. */
    record Line(double hz, double timesFloor) {}

    private static final double TOP_HZ = 1000;

    /** A Hann window spreads a line over this many resolutions each way. */
    private static final double LOBE = 2;

    private static final double TONE_TIMES_FLOOR = 30;
    private static final int MOST_TONES = 8;

    private final double[] power;
    private final int bins;
    private final double binHz;
    private final double resolutionHz;
    private final NoiseFloor floor;
    private final @Nullable MotionUnit unit;
    private final double lowHz;

    /** The values have no mean. */
    LineSpectrum(double[] values, double rateHz, double shaftHz, @Nullable MotionUnit unit) {
        this.unit = unit;
        double[] windowed = Windows.hann(values, values.length, Spectrum.paddedLength(values.length));
        power = Spectrum.of(windowed, windowed.length).powers(2 / (3.0 / 8 * values.length * windowed.length));
        binHz = rateHz / windowed.length;
        resolutionHz = rateHz / values.length;
        bins = (int) Math.min(power.length, TOP_HZ / binHz);
        floor = new NoiseFloor(power, Math.max(1, bins), (int) (Math.max(16 * resolutionHz, shaftHz / 3) / binHz));
        // The band of ISO 20816, but always with the shaft's own line.
        lowHz = Math.max(3 * resolutionHz, Math.min(10, shaftHz / 2));
    }

    double resolutionHz() {
        return resolutionHz;
    }

    /** Null if there is no peak within that share of the frequency. The mains' own lines count only where expected. */
    @Nullable
    Line strongestNear(double hz, double share) {
        Line strongest = null;
        int from = (int) Math.max(LOBE * resolutionHz / binHz, hz * (1 - share) / binHz);
        for (int bin = from; bin <= Math.min(bins - 2, hz * (1 + share) / binHz + 1); bin++) {
            Line line = lineAt(bin);
            if (line != null
                    && Math.abs(line.hz() / hz - 1) <= share
                    && (!isElectrical(line.hz()) || Math.abs(line.hz() / hz - 1) < 0.005)
                    && (strongest == null || line.timesFloor() > strongest.timesFloor())) {
                strongest = line;
            }
        }
        return strongest;
    }

    private static boolean isElectrical(double hz) {
        return Mains.ANY_MACHINE.hums(hz) || Mains.ANY_MACHINE.hums(hz / 2);
    }

    /** A parabola through the logarithms of three bins places the peak. */
    private @Nullable Line lineAt(int bin) {
        if (!(power[bin] > power[bin - 1]
                && power[bin] >= power[bin + 1]
                && power[bin - 1] > 0
                && power[bin + 1] > 0)) {
            return null;
        }
        double below = Math.log(power[bin - 1] / power[bin]);
        double above = Math.log(power[bin + 1] / power[bin]);
        return new Line((bin + (below - above) / (below + above) / 2) * binHz, power[bin] / floor.at(bin));
    }

    /** The RMS of a line, with the skirts that an unsteady speed gives it. NaN outside the band. */
    double rmsAt(double hz) {
        double reach = Math.max(LOBE * resolutionHz, 0.02 * hz);
        return hz < lowHz || hz > bins * binHz ? Double.NaN : rms(hz - reach, hz + reach);
    }

    double rms() {
        return rms(lowHz, TOP_HZ);
    }

    private double rms(double fromHz, double untilHz) {
        double sum = 0;
        for (int bin = Math.max(1, (int) Math.ceil(fromHz / binHz)); bin < bins && bin * binHz <= untilHz; bin++) {
            sum += shown(bin);
        }
        return Math.sqrt(sum);
    }

    /** A bin's power in (mm/s)², or in the sensor's own unit where that is no unit of motion. */
    private double shown(int bin) {
        if (unit == null) {
            return power[bin];
        }
        double angular = 2 * Math.PI * bin * binHz;
        double gain =
                1000 * unit.inSi() * (unit.derivative() == 2 ? 1 / angular : unit.derivative() == 0 ? angular : 1);
        return power[bin] * gain * gain;
    }

    /** The largest lines, largest first. */
    List<Diagnosis.Tone> tones(Orders orders) {
        List<Diagnosis.Tone> tones = new ArrayList<>();
        for (int bin = (int) (lowHz / binHz) + 1; bin < bins - 1; bin++) {
            Line line =
                    power[bin] > power[bin - 1] && power[bin] > TONE_TIMES_FLOOR * floor.at(bin) ? lineAt(bin) : null;
            if (line != null) {
                tones.add(new Diagnosis.Tone(
                        line.hz(), rms(line.hz() - LOBE * resolutionHz, line.hz() + LOBE * resolutionHz), ""));
            }
        }
        tones.sort(Comparator.comparingDouble(tone -> -tone.rms()));
        List<Diagnosis.Tone> largest = new ArrayList<>();
        for (Diagnosis.Tone tone : tones) {
            if (largest.size() < MOST_TONES
                    && largest.stream()
                            .allMatch(larger -> Math.abs(larger.hz() - tone.hz())
                                    > Math.max(2 * LOBE * resolutionHz, 0.01 * tone.hz()))) {
                largest.add(new Diagnosis.Tone(tone.hz(), tone.rms(), orders.label(tone.hz())));
            }
        }
        return largest;
    }

    /** A line's height is its RMS. */
    Diagnosis.Curve curve(double untilHz) {
        double binsInLine = 1.5 * resolutionHz / binHz;
        return Diagnosis.Curve.of(
                binHz,
                (int) Math.min(bins, untilHz / binHz),
                bin -> bin * binHz < lowHz ? 0 : Math.sqrt(binsInLine * shown(bin)));
    }
}
