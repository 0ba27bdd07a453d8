package dev.ringdown.estimate;

import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Median;
import dev.ringdown.signal.Origin;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Prints what one tracker spends on a sample of each kind of signal. Run it with {@code bench/signals}. */
final class SignalCosts {
    private static final int WARM_ROUNDS = 1;
    private static final int TIMED_ROUNDS = 3;
    private static final String IN_SERVICE = "The fleet in service";

    private SignalCosts() {}

    public static void main(String[] arguments) {
        Map<String, List<List<Frame>>> cases = new LinkedHashMap<>();
        cases.put(IN_SERVICE, fleetInService());
        TrialSignals.all().forEach((name, frames) -> {
            if (arguments.length == 0 || Arrays.stream(arguments).anyMatch(name::contains)) {
                cases.put(name, List.of(frames));
            }
        });
        Map<String, double[]> nanos = new LinkedHashMap<>();
        for (int round = -WARM_ROUNDS; round < TIMED_ROUNDS; round++) {
            for (var sensors : cases.entrySet()) {
                nanos.computeIfAbsent(sensors.getKey(), name -> new double[TIMED_ROUNDS])[Math.max(0, round)] =
                        nanosForASample(sensors.getValue());
            }
        }
        System.out.println("The fleet in service is " + FleetInService.source() + ", and the rest are simulated.\n");
        System.out.println("| Signal | ns a sample | Times the fleet in service |\n|---|---|---|");
        nanos.values().forEach(Arrays::sort);
        nanos.forEach((name, sorted) -> System.out.printf(
                Locale.ROOT,
                "| %s | %.0f (%.0f to %.0f) | %.2f |%n",
                name,
                Median.of(sorted),
                sorted[0],
                sorted[TIMED_ROUNDS - 1],
                Median.of(sorted) / Median.of(nanos.get(IN_SERVICE))));
    }

    /** Sixty of its sensors, for as many frames as in the pipeline's benchmark. */
    private static List<List<Frame>> fleetInService() {
        int rounds = (int) (150 * FleetInService.RATE_HZ / FleetInService.FRAME_SAMPLES);
        return IntStream.range(0, 60)
                .mapToObj(sensor -> IntStream.range(0, rounds)
                        .mapToObj(round -> FleetInService.frame(sensor, round))
                        .filter(Objects::nonNull)
                        .toList())
                .toList();
    }

    private static double nanosForASample(List<List<Frame>> sensors) {
        List<Estimate> estimates = new ArrayList<>();
        long samples = 0;
        long began = System.nanoTime();
        for (List<Frame> frames : sensors) {
            SensorTracker tracker = new SensorTracker(EstimatorSettings.defaults());
            for (Frame frame : frames) {
                tracker.accept(frame, Origin.UNKNOWN, estimates::add);
                samples += frame.size();
            }
        }
        return (double) (System.nanoTime() - began) / (double) samples;
    }
}
