package dev.ringdown.simulate;

import dev.ringdown.api.Internal;
import dev.ringdown.asset.Bearing;
import dev.ringdown.oscillator.Oscillation;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Origin;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.SensorFrame;
import dev.ringdown.signal.Timestamp;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/** A motor whose bearing can fail. Each impact rings its housing, and its accelerometer reads in g. */
@Internal
public final class FailingMotor {
    public static final String UNIT = "plant/motor-1";

    /** A 6205 ball bearing. */
    public static final Bearing BEARING = new Bearing(3.585, 5.415, 4.714);

    public static final double NOMINAL_RPM = 1775;
    static final double RATE_HZ = 6400;

    /** Under load it turns a little slower than its plate says. */
    private static final double SHAFT_HZ = 1760.0 / 60;

    private static final double SHAFT_G = 0.03;
    private static final double NOISE_G = 0.02;
    private static final double WORST_IMPACT_G = 0.4;
    private static final double SECONDS_TO_WORST = 40;
    private static final double SLIP_SHARE = 0.005;
    private static final Oscillation HOUSING = Oscillation.ofDampingRatio(1, 0.04, 2100, 0);

    private final List<Fault> faults;
    private final Timestamp start;
    private final SplittableRandom random;
    private long sample;
    private double nextImpactSeconds;
    private double impactSeconds;
    private double impactG;

    FailingMotor(List<Fault> faults, Timestamp start, SplittableRandom random) {
        this.faults = faults;
        this.start = start;
        this.random = random;
    }

    /** Its samples up to so many seconds from the start. There are none if no sample is due. */
    Optional<SensorFrame> until(double seconds) {
        Timestamp time = start.plusSeconds((double) sample / RATE_HZ);
        double[] values = new double[(int) (Math.round(seconds * RATE_HZ) - sample)];
        for (int i = 0; i < values.length; i++, sample++) {
            double t = (double) sample / RATE_HZ;
            if (t >= nextImpactSeconds) {
                strike();
            }
            double value = SHAFT_G * Math.sin(2 * Math.PI * SHAFT_HZ * t)
                    + impactG * HOUSING.at(t - impactSeconds)
                    + NOISE_G * random.nextGaussian();
            values[i] = Math.rint(value * 1e4) / 1e4;
        }
        return values.length == 0
                ? Optional.empty()
                : Optional.of(new SensorFrame(
                        new Sensor(UNIT, Sensor.DEFAULT_CHANNEL), Frame.even(time, RATE_HZ, values), Origin.UNKNOWN));
    }

    /** A spall on the inner race turns with the shaft, and so knocks hardest where the load is. */
    private void strike() {
        impactSeconds = nextImpactSeconds;
        Fault fault = faults.stream()
                .filter(each -> each.isActiveAt(impactSeconds))
                .findFirst()
                .orElse(null);
        boolean inner = fault != null && fault.type() == FaultType.INNER_RACE;
        double load = inner ? 0.6 + 0.4 * Math.cos(2 * Math.PI * SHAFT_HZ * impactSeconds) : 1;
        impactG = fault == null
                ? 0
                : load * WORST_IMPACT_G * Math.min(1, (impactSeconds - fault.fromSeconds()) / SECONDS_TO_WORST);
        nextImpactSeconds +=
                (1 + SLIP_SHARE * random.nextGaussian()) / (SHAFT_HZ * (inner ? BEARING.inner() : BEARING.outer()));
    }
}
