package dev.ringdown.estimate;

import java.io.Serializable;

/** What a {@link SensorTracker} can be told. It is immutable, and the defaults need no tuning. */
public final class EstimatorSettings implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Method method;
    private final double disorderSeconds;

    private EstimatorSettings(Method method, double disorderSeconds) {
        this.method = method;
        this.disorderSeconds = disorderSeconds;
    }

    public static EstimatorSettings defaults() {
        return new EstimatorSettings(Method.REFINED, 1);
    }

    public EstimatorSettings withMethod(Method newMethod) {
        return new EstimatorSettings(newMethod, disorderSeconds);
    }

    /** How long, on the sensor's own clock, a sample may wait for earlier ones. */
    public EstimatorSettings withDisorderSeconds(double seconds) {
        if (!(seconds >= 0 && Double.isFinite(seconds))) {
            throw new IllegalArgumentException("the allowance for disorder must be 0 s or more, not " + seconds);
        }
        return new EstimatorSettings(method, seconds);
    }

    public Method method() {
        return method;
    }

    public double disorderSeconds() {
        return disorderSeconds;
    }
}
