package dev.ringdown.estimate;

import java.util.Arrays;

/**
 * How a mode's log amplitude and phase leave their straight lines: polynomials in its progress s, which runs from 0 to
 * 1 as the amplitude is lost. Air drag, dry friction and a softening spring all act as smooth functions of amplitude.
 */
final class Bend {
    /** The terms are s², s³ and s⁴; the straight part stands in for s. */
    static final int TERMS = 3;

    private final double rate;
    private final double fullProgress;
    private final double[] coefficients;

    private Bend(double rate, double fullProgress, double[] coefficients) {
        this.rate = rate;
        this.fullProgress = fullProgress;
        this.coefficients = coefficients;
    }

    static Bend flat(double decay, double span) {
        // Half the decay rate spreads the terms over the faint part too. With no decay, s is just time.
        double rate = Math.max(decay / 2, 0.01 / span);
        return new Bend(rate, 1 - Math.exp(-rate * span), new double[2 * TERMS]);
    }

    /** How long most of the bending takes. */
    double span() {
        return 2 / rate;
    }

    double progress(double age) {
        return (1 - Math.exp(-rate * age)) / fullProgress;
    }

    double logAmplitude(double age) {
        return polynomial(progress(age), 0);
    }

    double phase(double age) {
        return polynomial(progress(age), TERMS);
    }

    private double polynomial(double s, int first) {
        return s * s * (coefficients[first] + s * (coefficients[first + 1] + s * coefficients[first + 2]));
    }

    void copyParameters(double[] into, int at) {
        System.arraycopy(coefficients, 0, into, at, coefficients.length);
    }

    Bend withParameters(double[] from, int at) {
        return new Bend(rate, fullProgress, Arrays.copyOfRange(from, at, at + coefficients.length));
    }
}
