package dev.ringdown.pipeline;

import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Timestamp;
import java.util.SplittableRandom;

/** What a battery sensor on a pump sends when it wakes: a shaft's three harmonics, a noise-driven mode and noise. */
public final class Bursts {
    private static final double RATE_HZ = 3200;
    private static final int SAMPLES = 2048;
    private static final double MODE_RADIUS = Math.exp(-0.03 * 2 * Math.PI * 610 / RATE_HZ);
    private static final double MODE_PULL = 2 * MODE_RADIUS * Math.cos(2 * Math.PI * 610 / RATE_HZ);

    private Bursts() {}

    public static Frame of(long seed, Timestamp start) {
        SplittableRandom random = new SplittableRandom(seed);
        double step = 2 * Math.PI * 41.3 * random.nextGaussian(1, 0.001) / RATE_HZ;
        double phase = random.nextDouble(7);
        double[] values = new double[SAMPLES];
        double last = 0;
        double beforeLast = 0;
        // The mode settles before the first sample.
        for (int i = -500; i < SAMPLES; i++) {
            double mode = MODE_PULL * last - MODE_RADIUS * MODE_RADIUS * beforeLast + random.nextGaussian(0, 0.028);
            beforeLast = last;
            last = mode;
            if (i >= 0) {
                double angle = phase + step * i;
                double hum = Math.sin(angle) + 0.4 * Math.sin(2 * angle + 1) + 0.2 * Math.sin(3 * angle + 2);
                values[i] = 0.6 * hum + mode + random.nextGaussian(0, 0.05);
            }
        }
        return Frame.even(start, RATE_HZ, values);
    }
}
