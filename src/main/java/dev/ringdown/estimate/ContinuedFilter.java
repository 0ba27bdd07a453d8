package dev.ringdown.estimate;

import dev.ringdown.oscillator.Oscillation;
import dev.ringdown.signal.FftFilter;
import dev.ringdown.signal.Smoother;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;

/**
 * An FFT filter on a record that is continued past both its ends by {@code guides}. The filter reaches for periods,
 * and would otherwise spoil the start of a decay, which tells the most.
 */
record ContinuedFilter(FftFilter filter, List<Oscillation> guides) implements Smoother {
    /** The filter is linear, so each endless guide is filtered in closed form and only the remainder by transform. */
    @Override
    public double[] smooth(double[] values) {
        double[] remainder = values.clone();
        for (Oscillation guide : guides) {
            Arrays.setAll(remainder, i -> remainder[i] - guide.at(i));
        }
        double[] smoothed = filter.smooth(remainder);
        for (Oscillation guide : guides) {
            Oscillation filtered = filtered(guide);
            Arrays.setAll(smoothed, i -> smoothed[i] + filtered.at(i));
        }
        return smoothed;
    }

    private Oscillation filtered(Oscillation guide) {
        Complex gain = gain(guide.decayPerSecond(), guide.angularFrequency());
        return new Oscillation(
                guide.amplitude() * gain.abs(),
                guide.decayPerSecond(),
                guide.angularFrequency(),
                guide.phaseRad() + gain.getArgument());
    }

    @Override
    public int margin() {
        return 0;
    }

    @Override
    public Complex gain(double decayPerSample, double radiansPerSample) {
        return filter.gain(decayPerSample, radiansPerSample);
    }

    @Override
    public double noiseGain() {
        return filter.noiseGain();
    }
}
