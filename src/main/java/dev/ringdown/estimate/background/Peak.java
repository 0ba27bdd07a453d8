package dev.ringdown.estimate.background;

import dev.ringdown.estimate.numeric.Series;
import dev.ringdown.estimate.numeric.Statistics;

/**
 * One peak of a periodogram. Frequencies are in cycles a sample.
 *
 * @param power all of it, above the floor
 * @param summit the power of its highest bin
 * @param skirt the power a few bins to either side, where a line has none left
 * @param floor the power of a bin of noise
 * @param flutter for a broad peak, twice the variance of the logarithm of its power along the segment
 * @param looks how many independent values its envelope has in the segment; 1 if it is narrow
 */
record Peak(
        double cycles,
        double low,
        double high,
        double power,
        double phaseAtMiddle,
        double summit,
        double skirt,
        double floor,
        double flutter,
        int looks) {
    /** A peak ends where it has sunk to this share of its summit, or near the floor. */
    private static final double EDGE_SHARE = 0.003;

    private static final double EDGE_TIMES_FLOOR = 4;

    /** In bins of the segment's own resolution. The window's main lobe reaches 2. */
    private static final int LOBE = 2;

    private static final int SKIRT_FROM = 3;
    private static final int SKIRT_BINS = 7;

    private static final int WIDEST = 24;
    private static final int BINS_PER_LOOK = 3;

    /** A tone whose frequency wanders keeps its amplitude to a tenth. */
    private static final double MOST_FLUTTER = 0.08;

    static Peak at(Periodogram spectrum, int bin) {
        double[] power = spectrum.power;
        double padding = spectrum.padding();
        double floor = spectrum.floor(bin);
        double edge = Math.max(EDGE_SHARE * power[bin], EDGE_TIMES_FLOOR * floor);
        int from = end(power, bin, -1, edge, padding);
        int until = end(power, bin, 1, edge, padding) + 1;
        int looks = Math.max(1, (int) (effectiveBins(power, from, until) / padding / BINS_PER_LOOK));
        boolean broad = until - from > (2 * LOBE + 3) * padding;
        double flutter = broad ? flutter(spectrum, from, until, looks + 1) : Double.POSITIVE_INFINITY;
        if (!(flutter < MOST_FLUTTER)) {
            // Whatever widens it is not this line's own wander.
            from = Math.max(1, bin - (int) Math.round(LOBE * padding));
            until = Math.min(power.length, bin + (int) Math.round(LOBE * padding) + 1);
            looks = 1;
        }
        double sum = 0;
        double moment = 0;
        for (int i = from; i < until; i++) {
            sum += power[i];
            moment += i * power[i];
        }
        double size = spectrum.size();
        return new Peak(
                moment / sum / size,
                from / size,
                (until - 1) / size,
                Math.max(sum - (until - from) * floor, power[bin]),
                spectrum.phaseAtMiddle(bin),
                power[bin],
                Math.max(skirt(power, bin, -1, padding), skirt(power, bin, 1, padding)),
                floor,
                flutter,
                looks);
    }

    private static double effectiveBins(double[] power, int from, int until) {
        double[] shares = Series.of(power, from, until)
                .scaled(0, 1 / Series.of(power, from, until).mean());
        return shares.length * shares.length / Statistics.dot(shares, shares, shares.length);
    }

    private static int end(double[] power, int bin, int side, double edge, double padding) {
        int last = bin;
        for (int i = bin + side; i > 0 && i < power.length && Math.abs(i - last) <= LOBE * padding; i += side) {
            last = power[i] > edge && Math.abs(i - bin) <= WIDEST * padding ? i : last;
        }
        return Math.max(1, Math.min(power.length - 1, last + side));
    }

    private static double skirt(double[] power, int bin, int side, double padding) {
        // Powers are in the order of their bits, whose least and greatest are several times as quick to take.
        long lowest = Long.MAX_VALUE;
        long second = lowest;
        long third = lowest;
        for (int i = 0; i < SKIRT_BINS; i++) {
            int at = bin + side * (int) ((SKIRT_FROM + i) * padding + 0.5);
            long next = at > 1 && at < power.length ? Double.doubleToRawLongBits(power[at]) : 0;
            third = Math.min(third, Math.max(second, next));
            second = Math.min(second, Math.max(lowest, next));
            lowest = Math.min(lowest, next);
        }
        // The third lowest of seven exponential values is half their mean. Sidebands may fill the other four.
        return 2 * Double.longBitsToDouble(third);
    }

    /** Over the middle half of the segment, where the window leaves enough. */
    private static double flutter(Periodogram spectrum, int from, int until, int looks) {
        double[] logs = new double[2 * looks];
        for (int i = 0; i < logs.length; i++) {
            logs[i] = Math.log(spectrum.powerAt(from, until, spectrum.length * (0.25 + 0.5 * i / (logs.length - 1))));
        }
        return 2 * Statistics.sumOfSquares(logs) / logs.length;
    }
}
