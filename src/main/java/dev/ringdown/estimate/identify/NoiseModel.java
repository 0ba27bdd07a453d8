package dev.ringdown.estimate.identify;

import dev.ringdown.api.Internal;
import dev.ringdown.estimate.AveragedSpectrum;
import dev.ringdown.estimate.Mode;
import dev.ringdown.signal.Median;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The sensor's averaged spectrum between events, as the noise against which an event is judged. In the sensor's units. */
@Internal
public final class NoiseModel {
    /** A peak is summed over this many points to either side, which is the reach of the spectrum's window. */
    private static final int PEAK_POINTS = 2;

    private static final int FLOOR_POINTS = 16;

    /** An average of two segments puts five points this far above their floor by chance about once in a thousand. */
    private static final double PEAK_TIMES_FLOOR = 4;

    private static final double NEARBY_SHARE = 0.05;

    private final Supplier<@Nullable AveragedSpectrum> source;
    private @Nullable AveragedSpectrum spectrum;
    private boolean asked;

    /** The spectrum is asked for only if it is needed, which in white noise it never is. */
    public NoiseModel(Supplier<@Nullable AveragedSpectrum> source) {
        this.source = source;
    }

    private @Nullable AveragedSpectrum spectrum() {
        spectrum = asked ? spectrum : source.get();
        asked = true;
        return spectrum;
    }

    /** The variance of the background's peak at a frequency, be it a tone or a resonance. Zero where it has none. */
    public double peakVariance(double hz) {
        AveragedSpectrum known = spectrum();
        List<AveragedSpectrum.Point> points = known == null ? List.of() : known.points();
        int at = 0;
        while (at < points.size() && points.get(at).hz() < hz) {
            at++;
        }
        if (at < PEAK_POINTS || at + PEAK_POINTS >= points.size()) {
            return 0;
        }
        double floor = Median.of(
                points.subList(Math.max(0, at - FLOOR_POINTS), Math.min(points.size(), at + FLOOR_POINTS)).stream()
                        .mapToDouble(AveragedSpectrum.Point::density)
                        .toArray());
        double variance = 0;
        for (int i = at - PEAK_POINTS; i < at + PEAK_POINTS; i++) {
            variance += points.get(i).density()
                    * (points.get(i + 1).hz() - points.get(i).hz());
        }
        double width =
                points.get(at + PEAK_POINTS).hz() - points.get(at - PEAK_POINTS).hz();
        return variance > PEAK_TIMES_FLOOR * floor * width ? variance - floor * width : 0;
    }

    /** The frequency of the loudest tone nearby, or zero. */
    public double toneNear(double hz) {
        AveragedSpectrum known = spectrum();
        return (known == null ? Stream.<Mode>empty() : known.tones().stream())
                .mapToDouble(tone -> tone.oscillation().frequencyHz())
                .filter(tone -> Math.abs(tone / hz - 1) < NEARBY_SHARE)
                .findFirst()
                .orElse(0);
    }
}
