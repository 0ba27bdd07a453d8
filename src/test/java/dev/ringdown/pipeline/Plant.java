package dev.ringdown.pipeline;

import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Origin;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.SensorFrame;
import dev.ringdown.signal.Timestamp;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;

/**
 * The input of simulated machines that run all the time, cut in two at second 0. Stored savepoints were taken at that
 * cut, so nothing before it can change. {@link Random} and {@link StrictMath} give the same values on every JVM.
 */
final class Plant {
    /** Healthy throughout. It reports its state and speed every ten seconds. */
    static final String PUMP = "plant/pump";

    /** Quiet in state 1, then loud in state 2. After the cut it stays loud, and at {@link #SWITCH} reports state 1. */
    static final String MIXER = "plant/mixer";

    /** Like the mixer, with 1,000 and 2,000 rpm in place of the states. */
    static final String FAN = "plant/fan";

    /** Noise drives its one mode, whose frequency falls by a tenth at the cut. */
    static final String FRAME = "plant/frame";

    /** Too humid since before the cut, and too hot as well after it. */
    static final String STORE = "plant/store";

    /** Units of one make. One is four times as loud as the rest, and so is one that first sends after the cut. */
    static final String PEERS = "line/*";

    static final List<String> USUAL_PEERS = List.of("line/1", "line/2", "line/3", "line/4", "line/5");
    static final String LOUD_PEER = "line/loud";
    static final String NEW_PEER = "line/new";

    static final double QUIET_RMS = 1;
    static final double LOUD_RMS = 4;
    static final double FRAME_HZ = 20;

    // In seconds from the cut.
    static final int PUMP_START = -300;
    static final int PUMP_END = 300;
    static final int SWITCH = 40;

    /** The time of the cut. */
    static final long EPOCH = Strikes.EPOCH;

    private static final int RATE_HZ = 128;
    private static final double FRAME_DAMPING = 0.03;

    private final List<Shift.Input> before = new ArrayList<>();
    private final List<Shift.Input> lastBefore = new ArrayList<>();
    private final List<Shift.Input> after = new ArrayList<>();

    Plant() {
        pump();
        twoWaysOfRunning(MIXER, "operating_state", 1, 2);
        twoWaysOfRunning(FAN, "speed_rpm", 1000, 2000);
        frame();
        USUAL_PEERS.forEach(unit -> peer(unit, QUIET_RMS, -300, 30));
        peer(LOUD_PEER, LOUD_RMS, -300, 30);
        peer(NEW_PEER, LOUD_RMS, 0, 300);
        for (int second = -30; second < 60; second++) {
            reading(STORE, "humidity_pct", second, (second < 30 ? 90 : 50) + (second & 1));
            if (second >= 0) {
                reading(STORE, "temperature_c", second, 50 + (second & 1));
            }
        }
    }

    private void pump() {
        Random noise = noiseOf(PUMP);
        for (int second = PUMP_START; second < PUMP_END; second++) {
            if (second % 10 == 0) {
                reading(PUMP, "operating_state", second, 1);
                reading(PUMP, "speed_rpm", second, 1470);
            }
            // The last seconds come apart, so that a trend is waiting to be sent at the cut.
            List<Shift.Input> part = second >= -30 && second < 0 ? lastBefore : partOf(second);
            part.add(samples(PUMP, second, t -> tone(24.5, t) + 0.3 * tone(49, t) + 0.2 * noise.nextGaussian()));
        }
    }

    /** It reports only changes, so until {@link #SWITCH} nothing but the savepoint says how it runs. */
    private void twoWaysOfRunning(String unit, String channel, double whenQuiet, double whenLoud) {
        Random noise = noiseOf(unit);
        for (int second = -600; second < SWITCH + 50; second++) {
            if (second == -600 || second == -300 || second == SWITCH) {
                reading(unit, channel, second, second == -300 ? whenLoud : whenQuiet);
            }
            double rms = second < -300 ? QUIET_RMS : LOUD_RMS;
            partOf(second).add(samples(unit, second, t -> rms * (tone(17, t) + 0.05 * noise.nextGaussian())));
        }
    }

    /** White noise through two poles: x[n] = 2r·cos(θ)·x[n−1] − r²·x[n−2] + w[n]. */
    private void frame() {
        Random noise = noiseOf(FRAME);
        double[] past = new double[2];
        for (int second = -1500; second < 300; second++) {
            double angle = 2 * Math.PI * FRAME_HZ * (second < 0 ? 1 : 0.9) / RATE_HZ;
            double radius = StrictMath.exp(-FRAME_DAMPING * angle);
            partOf(second).add(samples(FRAME, second, t -> {
                double next =
                        2 * radius * StrictMath.cos(angle) * past[0] - radius * radius * past[1] + noise.nextGaussian();
                past[1] = past[0];
                past[0] = next;
                return next;
            }));
        }
    }

    private void peer(String unit, double rms, int from, int until) {
        Random noise = noiseOf(unit);
        for (int second = from; second < until; second++) {
            partOf(second).add(samples(unit, second, t -> rms * noise.nextGaussian()));
        }
    }

    private static Random noiseOf(String unit) {
        return new Random(unit.hashCode());
    }

    /** Its RMS is 1. */
    private static double tone(double hertz, double seconds) {
        return Math.sqrt(2) * StrictMath.sin(2 * Math.PI * hertz * seconds);
    }

    private static Shift.Input samples(String unit, int second, DoubleUnaryOperator signal) {
        double[] values = new double[RATE_HZ];
        Arrays.setAll(values, i -> signal.applyAsDouble(second + (double) i / RATE_HZ));
        Frame frame = Frame.even(new Timestamp(EPOCH + second, 0), RATE_HZ, values);
        return new Shift.Input(
                unit, Strikes.json(new SensorFrame(new Sensor(unit, "vibration"), frame, Origin.UNKNOWN)));
    }

    private void reading(String unit, String channel, int second, double value) {
        String text = "{\"unit\":\"%s\",\"channel\":\"%s\",\"time\":%s,\"value\":%s}"
                .formatted(unit, channel, EPOCH + second, value);
        partOf(second).add(new Shift.Input(unit, text));
    }

    private List<Shift.Input> partOf(int second) {
        return second < 0 ? before : after;
    }

    /** All before the cut but {@link #lastBefore}. */
    List<Shift.Input> before() {
        return before;
    }

    List<Shift.Input> lastBefore() {
        return lastBefore;
    }

    List<Shift.Input> after() {
        return after;
    }
}
