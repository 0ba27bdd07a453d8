package dev.ringdown.estimate.track;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * Averages an oversampled signal in blocks, so that a slow event fits in the buffer, and notices when something faster
 * begins that the blocks would hide.
 */
final class Decimator {
    /** With a full buffer this spans eight million samples. */
    static final int WIDEST_STRIDE = 256;

    /** A chunk's mean square varies by a fifth in noise, so four times the usual is news. */
    private static final double DISTURBED_RATIO = 4;

    private static final int CHUNKS_TO_LEARN = 4;

    private int stride = 1;
    private int filled;
    private double timeSum;
    private double valueSum;
    private double lastMean;
    private int chunksSeen;
    private double usualSpread;
    private double usualRoughness;
    private double negligibleSquare;

    int stride() {
        return stride;
    }

    /** Doubles the stride. {@code lastValue} is the newest value in the buffer, after it was halved. */
    void widen(double lastValue) {
        stride *= 2;
        lastMean = lastValue;
        chunksSeen = 0;
    }

    void reset() {
        stride = 1;
        filled = 0;
        timeSum = 0;
        valueSum = 0;
        usualSpread = 0;
        usualRoughness = 0;
    }

    /** Sets the amplitude below which a disturbance does not matter to the event being followed. */
    void ignoreBelow(double amplitude) {
        negligibleSquare = amplitude * amplitude;
    }

    /** Takes a chunk's samples, none of them NaN, and adds each block that they complete to the buffer. */
    void add(SampleBuffer chunk, int from, int until, SampleBuffer buffer) {
        if (stride == 1) {
            buffer.add(chunk, from, until);
            return;
        }
        double share = 1.0 / stride;
        double times = timeSum;
        double values = valueSum;
        int count = filled;
        for (int i = from; i < until; i++) {
            times += chunk.time(i);
            values += chunk.value(i);
            if (++count == stride) {
                lastMean = values * share;
                buffer.add(times * share, lastMean);
                count = 0;
                times = 0;
                values = 0;
            }
        }
        timeSum = times;
        valueSum = values;
        filled = count;
    }

    /**
     * Looks at what averaging loses. The spread about the block means catches a strike, and may rise slowly with the
     * signal's slope. The roughness has a fixed limit, which catches a fast tone that fades in.
     */
    boolean isDisturbedBy(double[] values, int from, int until) {
        if (stride == 1 || until - from < SampleBuffer.CHUNK) {
            return false;
        }
        double spread = 0;
        double roughness = 0;
        for (int i = from; i < until; i++) {
            double level = stride < SampleBuffer.CHUNK / 2 ? values[i - stride] : lastMean;
            double away = values[i] - level;
            double bend = values[i] - 2 * values[i - 1] + values[i - 2];
            spread += Double.isNaN(away) ? 0 : away * away;
            roughness += Double.isNaN(bend) ? 0 : bend * bend;
        }
        spread /= SampleBuffer.CHUNK;
        roughness /= SampleBuffer.CHUNK;
        if (chunksSeen < CHUNKS_TO_LEARN * Math.max(1, 2 * stride / SampleBuffer.CHUNK)) {
            chunksSeen++;
            usualRoughness = Math.max(usualRoughness, roughness);
        } else if (exceeds(spread, usualSpread) || (exceeds(roughness, usualRoughness) && roughness > spread / 100)) {
            return true;
        }
        usualSpread = Math.max(usualSpread, spread);
        return false;
    }

    private boolean exceeds(double meanSquare, double usual) {
        return meanSquare > DISTURBED_RATIO * usual && meanSquare > negligibleSquare;
    }

    void writeTo(DataOutput out) throws IOException {
        out.writeInt(stride);
        out.writeInt(filled);
        out.writeInt(chunksSeen);
        for (double value : new double[] {timeSum, valueSum, lastMean, usualSpread, usualRoughness, negligibleSquare}) {
            out.writeDouble(value);
        }
    }

    void readFrom(DataInput in) throws IOException {
        stride = in.readInt();
        filled = in.readInt();
        chunksSeen = in.readInt();
        timeSum = in.readDouble();
        valueSum = in.readDouble();
        lastMean = in.readDouble();
        usualSpread = in.readDouble();
        usualRoughness = in.readDouble();
        negligibleSquare = in.readDouble();
    }
}
