package dev.ringdown.estimate.fit;

import dev.ringdown.api.Internal;
import java.util.Arrays;

/**
 * A mode's backbone curve, which is how its log amplitude and phase leave their straight lines: polynomials in its progress s, which runs from 0 to
 * 1 as the amplitude is lost. Air drag, dry friction and a softening spring all act as smooth functions of amplitude.
 */
@Internal
public final class Backbone {
    public static final int TERMS = 4;

    private static final double DEEP_PROGRESS = 0.6;

    private final double rate;
    private final double fullProgress;
    private final double[] coefficients;

    private Backbone(double rate, double fullProgress, double[] coefficients) {
        this.rate = rate;
        this.fullProgress = fullProgress;
        this.coefficients = coefficients;
    }

    public static Backbone flat(double decay, double span) {
        // Half the decay rate spreads the terms over the faint part too. With no decay, s is just time.
        double rate = Math.max(decay / 2, 0.01 / span);
        return new Backbone(rate, 1 - Math.exp(-rate * span), new double[2 * TERMS]);
    }

    Backbone slowed(int factor) {
        return new Backbone(rate / factor, fullProgress, coefficients);
    }

    /** The first term at a given progress. Over a slight decay s is so like time that the terms begin at s². */
    public double firstTerm(double s) {
        return fullProgress > DEEP_PROGRESS ? s : s * s;
    }

    /** The stretch, at a given age, over which a chord would miss by as much as one over all the bend does at first. */
    double evenStretch(double age, double samples) {
        return Math.min(samples, 2 / rate) * Math.exp(rate * Math.max(0, age) / 2);
    }

    public double progress(double age) {
        return (1 - Math.exp(-rate * age)) / fullProgress;
    }

    double logAmplitude(double age) {
        return polynomial(progress(age), 0);
    }

    double phase(double age) {
        return polynomial(progress(age), TERMS);
    }

    /** The same for terms that are worked out already, from an index on. */
    double logAmplitude(double[] terms, int at) {
        return combination(0, terms, at);
    }

    double phase(double[] terms, int at) {
        return combination(TERMS, terms, at);
    }

    private double combination(int first, double[] terms, int at) {
        double sum = 0;
        for (int term = 0; term < TERMS; term++) {
            sum += coefficients[first + term] * terms[at + term];
        }
        return sum;
    }

    private double polynomial(double s, int first) {
        double sum = 0;
        for (int term = TERMS - 1; term >= 0; term--) {
            sum = sum * s + coefficients[first + term];
        }
        return sum * firstTerm(s);
    }

    void copyParameters(double[] into, int at) {
        System.arraycopy(coefficients, 0, into, at, coefficients.length);
    }

    public Backbone withParameters(double[] from, int at) {
        return new Backbone(rate, fullProgress, Arrays.copyOfRange(from, at, at + coefficients.length));
    }
}
