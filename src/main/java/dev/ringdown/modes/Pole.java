package dev.ringdown.modes;

import org.apache.commons.math3.complex.Complex;

/**
 * An eigenvalue of one model, with its eigenvectors in that model's states.
 *
 * @param step what the mode is multiplied by from one sample to the next
 * @param rate the same as −ζω + iω√(1 − ζ²), in 1/s
 * @param predictability the share of the mode's coordinate that its past predicts
 */
record Pole(
        int order,
        Complex step,
        Complex rate,
        ComplexVector left,
        ComplexVector right,
        ComplexVector shape,
        double predictability) {
    /** The damped frequency, as everywhere in Ringdown. */
    double frequencyHz() {
        return rate.getImaginary() / (2 * Math.PI);
    }

    double dampingRatio() {
        return -rate.getReal() / rate.abs();
    }
}
