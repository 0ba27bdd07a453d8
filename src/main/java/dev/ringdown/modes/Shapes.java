package dev.ringdown.modes;

import dev.ringdown.api.Internal;
import java.util.Arrays;
import java.util.List;

/** The arithmetic of real mode shapes. */
@Internal
public final class Shapes {
    private Shapes() {}

    /** The modal assurance criterion, (a·b)² / (|a|²·|b|²): 1 for the same shape, and 0 for unrelated ones. */
    public static double mac(List<Double> a, List<Double> b) {
        double cosine = dot(unit(a), unit(b));
        return Math.min(1, cosine * cosine);
    }

    /** The angle between two shapes in radians, whatever their signs. Its cosine squared is the MAC. */
    public static double angle(List<Double> a, List<Double> b) {
        return Math.acos(Math.sqrt(mac(a, b)));
    }

    /** Scaled so that the value of the largest size is 1. */
    public static List<Double> normalised(double[] shape) {
        double largest =
                Arrays.stream(shape).reduce(0, (most, value) -> Math.abs(value) > Math.abs(most) ? value : most);
        return Arrays.stream(shape)
                .mapToObj(value -> largest == 0 ? 0 : value / largest)
                .toList();
    }

    /** Scaled to a length of 1. */
    public static double[] unit(List<Double> shape) {
        double length =
                Math.sqrt(shape.stream().mapToDouble(value -> value * value).sum());
        return shape.stream()
                .mapToDouble(value -> length == 0 ? 0 : value / length)
                .toArray();
    }

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
