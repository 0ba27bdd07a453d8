package dev.ringdown.simulate;

import dev.ringdown.api.Internal;
import dev.ringdown.oscillator.Oscillation;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Origin;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.SensorFrame;
import dev.ringdown.signal.Timestamp;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;

/**
 * Three equal units, each on its own mount and coupled to its neighbours, under random forces. Its three sensors wake
 * together for a burst.
 */
@Internal
public final class StirredRack {
    public static final List<String> CHANNELS = List.of("top", "middle", "bottom");
    public static final double BURST_SECONDS = 20;

    private static final double RATE_HZ = 400;
    private static final double DAMPING_RATIO = 0.015;
    private static final double NOISE = 0.03;

    /** Stiffnesses, as shares of the one that would make a unit alone ring at 30 Hz. */
    private static final double[] MOUNTS = {1, 1.15, 0.9};

    private static final double COUPLING = 0.6;
    private static final double UNIT_HZ = 30;

    private final String unit;
    private final SplittableRandom random;

    public StirredRack(String unit, long seed) {
        this.unit = unit;
        random = new SplittableRandom(seed);
    }

    /** A frame for each channel, with the mount of one of them at a share of its stiffness. */
    public List<SensorFrame> burst(Timestamp start, int mount, double stiffnessShare) {
        double[][] stiffness = {{COUPLING, -COUPLING, 0}, {-COUPLING, 2 * COUPLING, -COUPLING}, {0, -COUPLING, COUPLING}
        };
        for (int i = 0; i < MOUNTS.length; i++) {
            stiffness[i][i] += MOUNTS[i] * (i == mount ? stiffnessShare : 1);
        }
        EigenDecomposition modes = new EigenDecomposition(MatrixUtils.createRealMatrix(stiffness));
        double[][] values = new double[MOUNTS.length][(int) (BURST_SECONDS * RATE_HZ)];
        for (int k = 0; k < MOUNTS.length; k++) {
            double angularFrequency = 2 * Math.PI * UNIT_HZ * Math.sqrt(modes.getRealEigenvalue(k));
            DrivenMode mode = new DrivenMode(
                    new Oscillation(1, DAMPING_RATIO * angularFrequency, angularFrequency, 0), RATE_HZ, random);
            double[] shape = modes.getEigenvector(k).toArray();
            for (int sample = 0; sample < values[0].length; sample++) {
                double motion = mode.next(random);
                for (int i = 0; i < shape.length; i++) {
                    values[i][sample] += shape[i] * motion + NOISE * random.nextGaussian();
                }
            }
        }
        return IntStream.range(0, values.length)
                .mapToObj(i -> new SensorFrame(
                        new Sensor(unit, CHANNELS.get(i)), Frame.even(start, RATE_HZ, values[i]), Origin.UNKNOWN))
                .toList();
    }
}
