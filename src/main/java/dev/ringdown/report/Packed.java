package dev.ringdown.report;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.DoubleSummaryStatistics;

/**
 * A list of numbers for the page: number i is {@code base + step * code[i]}, where each code is an unsigned big-endian
 * integer of {@code width} bytes. With a width of 0, each code is its own index.
 */
record Packed(int count, double base, double step, int width, String codes) {
    /** Times this near to even steps, as a share of one, are drawn as even. */
    private static final double EVEN_SHARE = 1e-3;

    /** To one part in 65,535 of their range, which is finer than any screen. */
    static Packed values(double[] values) {
        return of(values, Short.BYTES);
    }

    /** Positions are zoomed into, so they get twice the digits. */
    static Packed positions(double[] rising) {
        int count = rising.length;
        double step = count < 2 ? 0 : (rising[count - 1] - rising[0]) / (count - 1);
        for (int i = 1; i < count; i++) {
            if (Math.abs(rising[i] - rising[0] - i * step) > EVEN_SHARE * step) {
                return of(rising, Integer.BYTES);
            }
        }
        return new Packed(count, count == 0 ? 0 : rising[0], step, 0, "");
    }

    private static Packed of(double[] values, int width) {
        DoubleSummaryStatistics range =
                Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
        double base = range.getCount() == 0 ? 0 : range.getMin();
        double step = range.getCount() == 0 ? 0 : (range.getMax() - base) / ((1L << (8 * width)) - 1);
        ByteBuffer codes = ByteBuffer.allocate(width * values.length);
        for (double value : values) {
            long code = Math.round((value - base) / step);
            if (width == Short.BYTES) {
                codes.putShort((short) code);
            } else {
                codes.putInt((int) code);
            }
        }
        return new Packed(values.length, base, step, width, Base64.getEncoder().encodeToString(codes.array()));
    }
}
