package dev.ringdown.pipeline;

import dev.ringdown.pipeline.BenchRunner.Case;
import dev.ringdown.pipeline.BenchRunner.Result;
import dev.ringdown.pipeline.BenchWorkload.Encoding;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Prints the job's figures in docs/performance.md. Run it with {@code bench/pipeline}. */
final class PipelineBenchmark {
    private static final Map<String, Integer> DEFAULT_SIZES = Map.of(
            "sensors",
            1000,
            "seconds",
            150,
            "reading-sensors",
            100,
            "short-seconds",
            30,
            "textbook-seconds",
            15,
            "repeats",
            5);

    private static final int MOST_WARM_UPS = 10;
    private static final double WARM_COMPILING_SHARE = 0.2;

    private record Comparison(Case measured, Case beside) {}

    private PipelineBenchmark() {}

    public static void main(String[] arguments) throws Exception {
        Map<String, Integer> sizes = new TreeMap<>(DEFAULT_SIZES);
        List<String> names = new ArrayList<>();
        for (String argument : arguments) {
            String[] parts = argument.split("=", 2);
            if (sizes.containsKey(parts[0]) && argument.matches(".*=[1-9]\\d{0,6}")) {
                sizes.put(parts[0], Integer.valueOf(parts[1]));
            } else {
                names.add(argument);
            }
        }
        Map<String, Comparison> comparisons = comparisons(sizes);
        if (!comparisons.keySet().containsAll(names)) {
            System.err.println("Choose from " + comparisons.keySet() + ", and sizes from " + DEFAULT_SIZES);
            System.exit(2);
        }
        if (!names.isEmpty()) {
            comparisons.keySet().retainAll(names);
        }
        try (BenchRunner runner = new BenchRunner()) {
            for (Map.Entry<String, Comparison> entry : comparisons.entrySet()) {
                compare(entry.getKey(), entry.getValue(), runner, sizes.get("repeats"));
            }
        }
    }

    private static Map<String, Comparison> comparisons(Map<String, Integer> sizes) {
        int sensors = sizes.get("sensors");
        int seconds = sizes.get("seconds");
        BenchWorkload json = new BenchWorkload(BenchFleet.SIMPLE, Encoding.JSON, sensors, seconds);
        BenchWorkload binary = new BenchWorkload(BenchFleet.SIMPLE, Encoding.BINARY, sensors, seconds);
        BenchWorkload brief =
                new BenchWorkload(BenchFleet.SIMPLE, Encoding.BINARY, sensors, sizes.get("textbook-seconds"));
        BenchWorkload readings = new BenchWorkload(
                BenchFleet.SIMPLE, Encoding.READINGS, sizes.get("reading-sensors"), sizes.get("short-seconds"));
        BenchWorkload tenfold =
                new BenchWorkload(BenchFleet.SIMPLE, Encoding.BINARY, 10 * sensors, sizes.get("short-seconds"));
        Case whole = usual(BenchJob.WHOLE, binary);
        Map<String, Comparison> all = new LinkedHashMap<>();
        all.put(
                "service",
                besidePassThrough(new BenchWorkload(BenchFleet.IN_SERVICE, Encoding.BINARY, sensors, seconds)));
        all.put(
                "service-json",
                besidePassThrough(new BenchWorkload(BenchFleet.IN_SERVICE, Encoding.JSON, sensors, seconds)));
        all.put("json", besidePassThrough(json));
        all.put("binary", besidePassThrough(binary));

        all.put("readings", besidePassThrough(readings));
        all.put("rocksdb", new Comparison(new Case(BenchJob.WHOLE, binary, StateBackend.ROCKSDB, 2), whole));
        all.put("parallelism", new Comparison(whole, new Case(BenchJob.WHOLE, binary, StateBackend.HEAP, 1)));
        all.put("scale", new Comparison(usual(BenchJob.WHOLE, tenfold), whole));
        // Last, because it leaves the heap at its largest.
        all.put("textbook", new Comparison(whole, usual(BenchJob.TEXTBOOK, brief)));
        return all;
    }

    private static Comparison besidePassThrough(BenchWorkload workload) {
        return new Comparison(usual(BenchJob.WHOLE, workload), usual(BenchJob.PASS_THROUGH, workload));
    }

    private static Case usual(BenchJob job, BenchWorkload workload) {
        return new Case(job, workload, StateBackend.HEAP, 2);
    }

    /** The two cases take turns, so that a slow spell of the machine falls on both sides of a ratio. */
    private static void compare(String name, Comparison comparison, BenchRunner runner, int repeats) throws Exception {
        warm(runner, comparison.measured());
        List<Result> measured = new ArrayList<>();
        List<Result> beside = new ArrayList<>();
        for (int round = 1; round <= repeats; round++) {
            measured.add(run(runner, comparison.measured(), "round " + round));
            beside.add(run(runner, comparison.beside(), "round " + round));
        }
        DoubleStream ratios = IntStream.range(0, repeats)
                .mapToDouble(
                        i -> measured.get(i).samplesPerSecond() / beside.get(i).samplesPerSecond());
        System.out.println(name + ": ratio " + spread(ratios));
        System.out.println("  " + describe(comparison.measured(), measured));
        System.out.println("  " + describe(comparison.beside(), beside));
    }

    private static Result run(BenchRunner runner, Case measured, String label) throws Exception {
        Result result = runner.run(measured);
        System.err.println(label + " " + describe(measured, List.of(result)));
        return result;
    }

    /** On few cores the compiler takes minutes over Flink, Kafka and the job, and a third of the machine meanwhile. */
    private static void warm(BenchRunner runner, Case warmUp) throws Exception {
        for (int run = 0; run < MOST_WARM_UPS; run++) {
            if (run(runner, warmUp, "warm-up").compilingShare() < WARM_COMPILING_SHARE) {
                return;
            }
        }
    }

    private static String describe(Case measured, List<Result> runs) {
        BenchWorkload workload = measured.workload();
        String rates = String.format(
                Locale.ROOT,
                "%s, %s, %s, %d sensors, %d s, %s, parallelism %d: %s million samples/s, %s a CPU second, compiling %s of the time",
                measured.job(),
                workload.fleet(),
                workload.encoding(),
                workload.sensors(),
                workload.seconds(),
                measured.backend(),
                measured.parallelism(),
                spread(runs, run -> run.samplesPerSecond() / 1e6),
                spread(runs, run -> run.samplesPerCpuSecond() / 1e6),
                spread(runs, Result::compilingShare));
        return measured.job() == BenchJob.PASS_THROUGH
                ? rates
                : rates + ", " + spread(runs, run -> 100 * run.trueShare()) + "% true, "
                        + spread(runs, run -> (double) run.stateBytes() / 1024 / workload.sensors()) + " KiB a sensor";
    }

    private static String spread(List<Result> runs, ToDoubleFunction<Result> figure) {
        return spread(runs.stream().mapToDouble(figure));
    }

    /** The median, then the least and the most. */
    private static String spread(DoubleStream figures) {
        double[] sorted = figures.sorted().toArray();
        int last = sorted.length - 1;
        double median = (sorted[last / 2] + sorted[sorted.length / 2]) / 2;
        return last == 0
                ? String.format(Locale.ROOT, median < 0.1 ? "%.3f" : "%.2f", median)
                : String.format(
                        Locale.ROOT,
                        median < 0.1 ? "%.3f (%.3f to %.3f)" : "%.2f (%.2f to %.2f)",
                        median,
                        sorted[0],
                        sorted[last]);
    }
}
