package dev.ringdown.modes;

import dev.ringdown.signal.Timestamp;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Simulated structures, as sums of modes whose poles are exact. */
public final class Structures {
    public static final double RATE_HZ = 400;

    /** A rack's three modes. The shapes are orthogonal. */
    public static final List<StructuralMode> RACK =
            List.of(mode(30, 0.015, 1, 1, 1), mode(38, 0.02, 1, 0, -1), mode(51, 0.01, -0.5, 1, -0.5));

    private Structures() {}

    public static StructuralMode mode(double hz, double damping, double... shape) {
        return new StructuralMode(
                hz, damping, 0, 0, Arrays.stream(shape).boxed().toList());
    }

    /** The response to forces of [channel][sample], plus white noise. */
    public static double[][] response(List<StructuralMode> modes, double[][] forces, double noise, Random random) {
        double[][] x = new double[forces.length][forces[0].length];
        for (StructuralMode mode : modes) {
            double angle = 2 * Math.PI * mode.frequencyHz() / RATE_HZ;
            double radius = Math.exp(-angle * mode.dampingRatio() / Math.sqrt(1 - Math.pow(mode.dampingRatio(), 2)));
            double[] shape = Shapes.unit(mode.shape());
            double now = 0;
            double before = 0;
            for (int t = 0; t < x[0].length; t++) {
                double next = 2 * radius * Math.cos(angle) * now - radius * radius * before;
                for (int c = 0; c < x.length; c++) {
                    x[c][t] += shape[c] * now;
                    next += radius * Math.sin(angle) * shape[c] * forces[c][t];
                }
                before = now;
                now = next;
            }
        }
        for (double[] channel : x) {
            Arrays.setAll(channel, t -> channel[t] + noise * random.nextGaussian());
        }
        return x;
    }

    public static double[][] stirred(List<StructuralMode> modes, double seconds, Random random) {
        double[][] forces = new double[modes.get(0).shape().size()][(int) (seconds * RATE_HZ)];
        for (double[] force : forces) {
            Arrays.setAll(force, t -> random.nextGaussian());
        }
        return response(modes, forces, 0.3, random);
    }

    /** Three blows on the first channel, 4 s apart. */
    public static double[][] blows(int channels) {
        double[][] forces = new double[channels][(int) (13 * RATE_HZ)];
        for (int i = 0; i < 3; i++) {
            forces[0][(int) ((1 + 4 * i) * RATE_HZ)] = 1 + 0.2 * i;
        }
        return forces;
    }

    public static ModalAnalysis analysed(double[][] x) {
        return ModalAnalysis.of(List.of(new Stretch(Timestamp.ZERO, RATE_HZ, x)), false, false);
    }
}
