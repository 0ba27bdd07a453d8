package dev.ringdown.estimate.background;

import dev.ringdown.estimate.EstimateLayout;
import dev.ringdown.estimate.Explanation;
import dev.ringdown.estimate.Mode;
import dev.ringdown.estimate.StandardErrors;
import dev.ringdown.estimate.numeric.HalfDoubles;
import dev.ringdown.oscillator.Oscillation;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * Decides when a stage's average holds enough to measure its resonances, and then begins it anew, so that one estimate
 * owes nothing to the last.
 */
final class Resonances {
    /** This many time constants give the damping to about a fifth. */
    private static final double TIME_CONSTANTS = 60;

    /** A lone record will get no more. */
    private static final double TIME_CONSTANTS_ALONE = 15;

    private static final double MOST_WIDTH_ERROR = 0.45;
    private static final int FEWEST_SEGMENTS = 12;

    /** However fast the sensor, an average spans this long or this many segments, which bounds the cost of fitting. */
    private static final double SHORTEST_SECONDS = 8;

    private static final int PLENTY_OF_SEGMENTS = 128;
    private static final int MOST_SEGMENTS = 512;

    /** The phase is anyone's guess: uniform on the circle. */
    private static final double PHASE_ERROR = Math.PI / Math.sqrt(3);

    private int dueSegments = FEWEST_SEGMENTS;
    private List<Mode> latest = List.of();
    private double[] shown = {};

    /** An average of bursts is due sooner than a stream's, since the next may be long in coming. */
    boolean isDue(WelchAverage average, double stepSeconds, boolean runEnded) {
        return average.segments() >= dueSegments
                && (average.samples() * stepSeconds >= SHORTEST_SECONDS
                        || average.segments() >= (runEnded ? PLENTY_OF_SEGMENTS : MOST_SEGMENTS));
    }

    /** The modes between two frequencies in cycles a sample, or none if they need more data. */
    List<Mode> measure(
            WelchAverage average,
            double lowest,
            double highest,
            double stepSeconds,
            boolean alone,
            List<Explanation.Refused> refused) {
        double binRadians = 2 * Math.PI / average.size();
        BiConsumer<WhittleFit.Lorentzian, PeakRejection> refuse = (peak, why) -> {
            if (peak.centre() >= lowest * average.size() && peak.centre() <= highest * average.size()) {
                refused.add(why.of(oscillation(peak, binRadians / stepSeconds)));
            }
        };
        List<WhittleFit> fits =
                ResonanceSearch.find(average, lowest * average.size(), highest * average.size(), refuse);
        double needed = (alone ? TIME_CONSTANTS_ALONE : TIME_CONSTANTS) / binRadians / average.samples();
        boolean enough =
                !fits.isEmpty() && (fits.get(0).peak().halfWidth() > needed || average.segments() >= MOST_SEGMENTS);
        List<Mode> modes = new ArrayList<>();
        for (WhittleFit fit : fits) {
            if (enough && fit.widthError() < MOST_WIDTH_ERROR) {
                modes.add(mode(fit, binRadians / stepSeconds));
            } else {
                refuse.accept(fit.peak(), enough ? PeakRejection.UNCERTAIN : PeakRejection.TOO_SHORT);
            }
        }
        return modes;
    }

    /** Notes what a measurement gave. An average that has shown nothing for long is begun anew too. */
    void measured(WelchAverage average, List<Mode> modes) {
        if (modes.isEmpty() && average.segments() < MOST_SEGMENTS) {
            dueSegments = Math.max(dueSegments, Math.min(MOST_SEGMENTS, 3 * average.segments() / 2));
            return;
        }
        // The next will need about as much, and a fit that comes too early is wasted.
        dueSegments = modes.isEmpty() ? PLENTY_OF_SEGMENTS : Math.max(FEWEST_SEGMENTS, 3 * average.segments() / 4);
        latest = modes;
        shown = density(average);
        average.clear();
    }

    /** The amplitude is that of a tone of the same power. */
    private static Oscillation oscillation(WhittleFit.Lorentzian peak, double binRadiansPerSecond) {
        return new Oscillation(
                Math.sqrt(2 * Math.PI * peak.height() * peak.halfWidth()),
                peak.halfWidth() * binRadiansPerSecond,
                peak.centre() * binRadiansPerSecond,
                0);
    }

    private static Mode mode(WhittleFit fit, double binRadiansPerSecond) {
        WhittleFit.Lorentzian peak = fit.peak();
        Oscillation mode = oscillation(peak, binRadiansPerSecond);
        double share = fit.centreError() / peak.centre();
        return new Mode(
                mode,
                new StandardErrors(
                        share * mode.periodSeconds(),
                        share * mode.frequencyHz(),
                        fit.widthError() * mode.decayPerSecond(),
                        fit.powerError() / 2 * mode.amplitude(),
                        PHASE_ERROR,
                        fit.widthError() * mode.dampingRatio()));
    }

    boolean hasMeasured() {
        return !latest.isEmpty();
    }

    List<Mode> latest() {
        return latest;
    }

    /** The power for each cycle a sample, by bins: of the last whole average, unless the open one has enough. */
    double[] shown(WelchAverage average) {
        return average.segments() >= (shown.length == 0 ? 1 : FEWEST_SEGMENTS) ? density(average) : shown;
    }

    private static double[] density(WelchAverage average) {
        double[] density = average.power();
        for (int bin = 0; bin < density.length; bin++) {
            density[bin] = HalfDoubles.round(density[bin] * average.size());
        }
        return density;
    }

    int bytes() {
        return shown.length * Double.BYTES;
    }

    void writeTo(DataOutput out) throws IOException {
        out.writeInt(dueSegments);
        EstimateLayout.writeModes(latest, out);
        HalfDoubles.write(out, shown, shown.length);
    }

    void readFrom(DataInput in) throws IOException {
        dueSegments = in.readInt();
        latest = EstimateLayout.readModes(in);
        shown = HalfDoubles.read(in);
    }
}
