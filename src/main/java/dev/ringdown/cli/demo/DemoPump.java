package dev.ringdown.cli.demo;

import dev.ringdown.asset.Asset;
import dev.ringdown.asset.AssetKind;
import dev.ringdown.asset.IsoGroup;
import dev.ringdown.asset.MotionUnit;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Origin;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.SensorFrame;
import dev.ringdown.signal.Timestamp;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** The demonstration's pump, whose impeller goes out of balance. Its accelerometer reads in g. */
final class DemoPump {
    static final String UNIT = "plant/pump-1";
    static final int HISTORY_SECONDS = 120;

    private static final double SPEED_RPM = 1775;
    private static final IsoGroup GROUP = IsoGroup.GROUP_2_RIGID;

    static final Asset ASSET = new Asset(
            AssetKind.PUMP,
            SPEED_RPM,
            GROUP,
            null,
            List.of(new Asset.Channel("*", MotionUnit.G, null, null)),
            Map.of(),
            null);

    private static final double RATE_HZ = 2560;
    private static final int VANES = 5;
    private static final double NOISE_G = 0.005;

    // RMS velocities in mm/s, of the whole pump but for the vanes' own part.
    private static final double VANES_VELOCITY = 0.5;
    private static final double HEALTHY_VELOCITY = 1.8;
    private static final double WORST_VELOCITY = 6.5;
    private static final double RISE_PER_SECOND = 0.08;

    private final Timestamp start;
    private final SplittableRandom random;
    private long samplesGiven;

    DemoPump(long seed, Timestamp now) {
        start = now.plusSeconds(-HISTORY_SECONDS);
        random = new SplittableRandom(seed);
    }

    /** How long after the demonstration's start the velocity enters a zone. */
    static double secondsUntil(IsoGroup.Zone zone) {
        return (GROUP.fromMmPerSecond(zone) - HEALTHY_VELOCITY) / RISE_PER_SECOND;
    }

    SensorFrame next(double seconds) {
        Timestamp time = start.plusSeconds((double) samplesGiven / RATE_HZ);
        double[] values = new double[(int) Math.round(seconds * RATE_HZ)];
        for (int i = 0; i < values.length; i++, samplesGiven++) {
            double t = (double) samplesGiven / RATE_HZ;
            double whole =
                    Math.min(WORST_VELOCITY, HEALTHY_VELOCITY + RISE_PER_SECOND * Math.max(0, t - HISTORY_SECONDS));
            double unbalance = Math.sqrt(whole * whole - VANES_VELOCITY * VANES_VELOCITY);
            values[i] = inG(1, unbalance, t) + inG(VANES, VANES_VELOCITY, t) + NOISE_G * random.nextGaussian();
        }
        return new SensorFrame(
                new Sensor(UNIT, Sensor.DEFAULT_CHANNEL), Frame.even(time, RATE_HZ, values), Origin.UNKNOWN);
    }

    /** The acceleration of a tone at a multiple of the shaft's speed. */
    private static double inG(int order, double rmsMmPerSecond, double seconds) {
        double radPerSecond = 2 * Math.PI * order * SPEED_RPM / 60;
        double peak = Math.sqrt(2) * rmsMmPerSecond * MotionUnit.MM_S.inSi() * radPerSecond;
        return peak / MotionUnit.G.inSi() * Math.sin(radPerSecond * seconds);
    }
}
