package dev.ringdown.cli.feed;

import dev.ringdown.api.Internal;
import dev.ringdown.cli.options.FleetOptions;
import dev.ringdown.cli.options.KafkaOptions;
import dev.ringdown.cli.options.Numbers;
import dev.ringdown.cli.options.StartTime;
import dev.ringdown.cli.terminal.StopSignal;
import dev.ringdown.cli.terminal.UsageException;
import dev.ringdown.estimate.Kind;
import dev.ringdown.oscillator.Oscillation;
import dev.ringdown.oscillator.Rack;
import dev.ringdown.oscillator.RackMode;
import dev.ringdown.signal.Timestamp;
import dev.ringdown.simulate.FailingMotor;
import dev.ringdown.simulate.Fault;
import dev.ringdown.simulate.Fleet;
import dev.ringdown.simulate.Truth;
import dev.ringdown.wire.SampleFormat;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

@Command(
        description = "Sends a seeded fleet with chosen faults to Kafka or a file, and prints its true parameters.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  ringdown simulate --units 30 --fault cabinet-2/A1:worn-damper:120",
            "  ringdown simulate --out fleet.jsonl --duration 60 --fault cabinet-1/A2:growing:10-25"
        })
@Internal
public final class SimulateCommand implements Callable<Integer> {
    private static final double FILE_SECONDS = 60;

    /** In N·s/m. This much holds A2 still, and far more would stall the integrator. */
    private static final int MAX_RACK_DAMPER = 1_000_000;

    private interface Destination {
        void write(int samples) throws IOException;
    }

    @Spec
    private CommandSpec spec;

    @Mixin
    private FleetOptions fleetOptions = new FleetOptions();

    @Option(
            names = "--fault",
            paramLabel = "UNIT:TYPE[:FROM[-UNTIL]]",
            converter = Faults.class,
            description = "A fault, timed in seconds from the start; repeatable."
                    + " TYPE is worn-damper, rubbing, frequency-shift, growing, drumming, heat, overheat, cold,"
                    + " slow-fan, low-airflow, dry, damp, humid-room, silent, stuck or clipping;"
                    + " for running/A1, lost-damper or loose-cover;"
                    + " for plant/motor-1, which it adds, outer-race or inner-race.")
    private List<Fault> faults = new ArrayList<>();

    @Option(names = "--rack", description = "Add a cabinet of three coupled units, rack/A1 to rack/A3.")
    private boolean withRack;

    @Option(
            names = "--rack-damper",
            paramLabel = "NS/M",
            converter = Numbers.NotNegative.class,
            description = "Add that cabinet with this damper on A2, in N s/m.")
    private @Nullable Double rackDamper;

    @Option(
            names = "--running-rack",
            description = "Add running/A1, a rack that is never struck: its fan drives its cover.")
    private boolean withRunningRack;

    @Option(
            names = "--sample-rate",
            paramLabel = "HZ",
            converter = Numbers.Positive.class,
            description = "Samples a second for each unit, 400 or more (default: 1000).")
    private double rateHz = 1000;

    @Option(
            names = "--frame-size",
            paramLabel = "N",
            converter = Numbers.Count.class,
            description = "Samples in a message (default: ${DEFAULT-VALUE}).")
    private int frameSize = 250;

    @Option(
            names = "--speed",
            paramLabel = "X",
            converter = Numbers.Positive.class,
            description = "A multiple of real time (default: 1 for Kafka with no --duration; otherwise no waiting).")
    private @Nullable Double speed;

    @Option(
            names = "--start",
            paramLabel = "TIME",
            converter = StartTime.class,
            description = "The first sample's time, RFC 3339 or a number (default: now for Kafka, 0 for a file).")
    private @Nullable Timestamp start;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "A .jsonl or .csv file to write, in place of Kafka. --duration is then 60 by default.")
    private @Nullable Path file;

    @Mixin
    private FormatOption frames;

    @Mixin
    private KafkaOptions kafka;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (file != null) {
            if (frames.format() != SampleFormat.JSON) {
                throw new UsageException("a binary --frame-format is for Kafka, so it takes no --out");
            }
            if (file.toString().toLowerCase(Locale.ROOT).endsWith(".csv")
                    && faults.stream().anyMatch(fault -> fault.unit().equals(FailingMotor.UNIT))) {
                throw new UsageException(
                        FailingMotor.UNIT + " has a sample rate of its own, so --out must end in .jsonl");
            }
            Fleet fleet = fleet(Timestamp.ZERO);
            try (FleetFile out = new FleetFile(file, fleet)) {
                feed(fleet, fleetOptions.durationSecondsOr(FILE_SECONDS), out::write);
            }
        } else {
            Fleet fleet = fleet(StartTime.now());
            try (SampleProducer producer = new SampleProducer(kafka, frames.format())) {
                double seconds = fleetOptions.durationSecondsOr(Double.POSITIVE_INFINITY);
                feed(
                        fleet,
                        seconds,
                        samples -> fleet.nextWithConditions(samples).forEach(producer::send));
                spec.commandLine().getErr().println(producer.finish());
            }
        }
        return ExitCode.OK;
    }

    private Fleet fleet(Timestamp defaultStart) {
        if (rateHz < Fleet.MIN_RATE_HZ) {
            throw new UsageException("--sample-rate must be at least " + (int) Fleet.MIN_RATE_HZ + ", not " + rateHz);
        }
        try {
            return new Fleet(
                    fleetOptions.seed(),
                    fleetOptions.units(),
                    rateHz,
                    Objects.requireNonNullElse(start, defaultStart),
                    faults,
                    rack(),
                    withRunningRack);
        } catch (IllegalArgumentException e) {
            throw new UsageException("--fault: " + e.getMessage());
        }
    }

    private @Nullable Rack rack() {
        if (rackDamper == null) {
            return withRack ? Fleet.STANDARD_RACK : null;
        }
        if (rackDamper > MAX_RACK_DAMPER) {
            throw new UsageException("--rack-damper must be at most " + MAX_RACK_DAMPER + ", not " + rackDamper);
        }
        return Fleet.STANDARD_RACK.withDamper(rackDamper);
    }

    private void feed(Fleet fleet, double seconds, Destination destination) throws IOException, InterruptedException {
        printTruth(fleet);
        long total = Math.max(1, Math.round(seconds * rateHz));
        // An endless run at full speed would fill the broker's disk.
        double defaultSpeed = Double.isInfinite(seconds) ? 1 : Double.POSITIVE_INFINITY;
        try (StopSignal stop = StopSignal.install()) {
            Pace pace = new Pace(Objects.requireNonNullElse(speed, defaultSpeed), stop);
            for (long made = 0; made < total; ) {
                int size = (int) Math.min(frameSize, total - made);
                made += size;
                if (!pace.reach(made / rateHz)) {
                    return;
                }
                destination.write(size);
            }
        }
    }

    private void printTruth(Fleet fleet) {
        PrintWriter out = spec.commandLine().getOut();
        out.printf("%-18s %-9s %12s %16s %13s%n", "unit", "kind", "frequency_hz", "decay_rate_per_s", "damping_ratio");
        Rack rack = rack();
        for (String unit : fleet.unitNames()) {
            if (rack != null && Fleet.RACK_UNITS.contains(unit)) {
                for (RackMode mode : rack.modes()) {
                    printTruth(unit, new Truth(mode.oscillates() ? Kind.RINGDOWN : Kind.APERIODIC, mode.oscillation()));
                }
            } else if (unit.equals(Fleet.RUNNING_UNIT)) {
                fleet.runningTruthAt(0).forEach(truth -> printTruth(unit, truth));
            } else {
                printTruth(unit, fleet.truthAt(unit, 0));
            }
        }
    }

    private void printTruth(String unit, Truth truth) {
        Oscillation motion = truth.oscillation();
        spec.commandLine()
                .getOut()
                .printf(
                        Locale.ROOT,
                        "%-18s %-9s %12.4f %16.4f %13.5f%n",
                        unit,
                        truth.kind().name().toLowerCase(Locale.ROOT),
                        motion.frequencyHz(),
                        motion.decayPerSecond(),
                        motion.dampingRatio());
    }

    static final class Faults implements ITypeConverter<Fault> {
        @Override
        public Fault convert(String text) {
            try {
                return Fault.parse(text);
            } catch (IllegalArgumentException e) {
                throw new TypeConversionException(e.getMessage());
            }
        }
    }
}
