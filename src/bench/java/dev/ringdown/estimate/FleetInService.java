package dev.ringdown.estimate;

import dev.ringdown.oscillator.Oscillation;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Timestamp;
import dev.ringdown.simulate.Fleet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Of every twenty sensors, twelve are on running machines or a swaying tower, two on a bridge that loads cross, three send a
 * record of each strike, and three send bursts.
 * They play the measured machines of ../shared/machines, or simulated ones without that folder, each at its own rate.
 */
public final class FleetInService {
    /** That of the simulated machines. */
    public static final double RATE_HZ = 2000;

    public static final int FRAME_SAMPLES = 256;

    private static final Timestamp START = new Timestamp(1_700_000_000, 0);
    private static final List<Machine> MIX = Machine.areMeasured() ? measured() : simulated();

    /** A prime, so that the sensors of one machine are at different places in its records. */
    private static final int APART = 7919;

    private static final double SECONDS_BETWEEN_RECORDS = 60;

    /** A sensor that sends records has a frame in one round out of so many. */
    private static final int ROUNDS_FOR_A_FRAME = 4;

    private FleetInService() {}

    public static String source() {
        return Machine.areMeasured() ? "measured" : "simulated";
    }

    private static List<Machine> measured() {
        List<Machine> mix = new ArrayList<>();
        add(mix, 3, Machine.running("motor", 48_000, joined("motor-healthy")));
        add(mix, 2, Machine.running("worn-race", 48_000, joined("motor-inner-race")));
        add(mix, 2, Machine.running("worn-ball", 48_000, joined("motor-ball")));
        // Whole periods, from before its drive rises.
        add(
                mix,
                3,
                Machine.running(
                        "shaker",
                        1600,
                        Arrays.copyOfRange(Machine.read("shaker").get(0), 1600, 14_400)));
        add(mix, 2, Machine.running("tower", 100, Machine.read("tower").get(0)));
        add(mix, 2, Machine.running("bridge", 100, Machine.read("bridge").get(0)));
        add(mix, 2, new Machine("beam", 50_000, Machine.Habit.STRUCK, Machine.read("beam-drops")));
        add(mix, 1, new Machine("board", 200_000, Machine.Habit.STRUCK, Machine.read("board-drops")));
        add(mix, 1, new Machine("fan", 200, Machine.Habit.BURSTS, Machine.read("fan-medium")));
        add(mix, 1, new Machine("fast-fan", 200, Machine.Habit.BURSTS, Machine.read("fan-high")));
        add(
                mix,
                1,
                new Machine(
                        "bearing",
                        25_600,
                        Machine.Habit.BURSTS,
                        Machine.read("bearing-life-a").subList(0, 300)));
        return mix;
    }

    private static List<Machine> simulated() {
        double[] running = new Fleet(1, 1, RATE_HZ, START, List.of(), null, true)
                .next(240_000)
                .get(1)
                .frame()
                .values();
        List<double[]> strikes = new ArrayList<>();
        List<double[]> bursts = new ArrayList<>();
        for (int seed = 0; seed < 40; seed++) {
            strikes.add(new Signal(RATE_HZ, 3)
                    .strike(0.3, Oscillation.ofDampingRatio(1, 0.01, 37, 0))
                    .strike(0.3, Oscillation.ofDampingRatio(0.7, 0.01, 93, 0))
                    .strike(0.3, Oscillation.ofDampingRatio(0.4, 0.015, 211, 0))
                    .colouredNoise(0.002, 0.9, seed)
                    .values);
            bursts.add(Arrays.copyOfRange(running, 6000 * seed, 6000 * seed + 2000));
        }
        List<Machine> mix = new ArrayList<>();
        add(mix, 14, Machine.running("rack", RATE_HZ, running));
        add(mix, 3, new Machine("panel", RATE_HZ, Machine.Habit.STRUCK, strikes));
        add(mix, 3, new Machine("fan", RATE_HZ, Machine.Habit.BURSTS, bursts));
        return mix;
    }

    private static void add(List<Machine> mix, int sensors, Machine machine) {
        mix.addAll(Collections.nCopies(sensors, machine));
    }

    private static double[] joined(String name) {
        return Machine.read(name).stream().flatMapToDouble(Arrays::stream).toArray();
    }

    private static Machine machineOf(int sensor) {
        return MIX.get(sensor % MIX.size());
    }

    public static String unit(int sensor) {
        return machineOf(sensor).name + "-" + sensor;
    }

    /** What a sensor sends in a round, or null while it pauses. Each sensor's clock runs by its own samples. */
    public static @Nullable Frame frame(int sensor, int round) {
        Machine machine = machineOf(sensor);
        if (machine.habit == Machine.Habit.RUNS) {
            double[] record = machine.records.get(0);
            long first = (long) round * FRAME_SAMPLES;
            double[] values = new double[FRAME_SAMPLES];
            Arrays.setAll(values, i -> record[(int) (((long) sensor * APART + first + i) % record.length)]);
            return Frame.even(time((double) first / machine.rateHz), machine.rateHz, values);
        }
        int rounds = ROUNDS_FOR_A_FRAME * (1 + machine.records.get(0).length / FRAME_SAMPLES);
        int turn = round - sensor / MIX.size() * APART % rounds;
        double[] record = machine.records.get(Math.floorMod(sensor + turn / rounds, machine.records.size()));
        int from = turn % rounds * FRAME_SAMPLES;
        if (turn < 0 || from >= record.length) {
            return null;
        }
        return Frame.even(
                time(Math.floorDiv(turn, rounds) * SECONDS_BETWEEN_RECORDS + from / machine.rateHz),
                machine.rateHz,
                Arrays.copyOfRange(record, from, Math.min(record.length, from + FRAME_SAMPLES)));
    }

    private static Timestamp time(double seconds) {
        return START.plusSeconds(seconds).rounded(9);
    }

    /** Whether an estimate of a unit has a kind that its machine gives, and lies at a peak of its spectrum. */
    public static boolean isTrue(String unit, Kind kind, double frequencyHz) {
        return machineOf(Integer.parseInt(unit.substring(unit.lastIndexOf('-') + 1)))
                .gives(kind, frequencyHz);
    }
}
