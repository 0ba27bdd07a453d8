package dev.ringdown.cli.demo;

import dev.ringdown.api.Internal;
import dev.ringdown.asset.Asset;
import dev.ringdown.asset.AssetKind;
import dev.ringdown.asset.Assets;
import dev.ringdown.asset.IsoGroup;
import dev.ringdown.asset.MotionUnit;
import dev.ringdown.cli.EmbeddedKafka;
import dev.ringdown.cli.feed.Pace;
import dev.ringdown.cli.feed.SampleProducer;
import dev.ringdown.cli.feed.TemporaryFolder;
import dev.ringdown.cli.options.FleetOptions;
import dev.ringdown.cli.options.KafkaOptions;
import dev.ringdown.cli.options.StartTime;
import dev.ringdown.cli.terminal.CommandFailure;
import dev.ringdown.cli.terminal.StopSignal;
import dev.ringdown.cli.terminal.UsageException;
import dev.ringdown.console.Console;
import dev.ringdown.console.ConsoleSettings;
import dev.ringdown.pipeline.JobFailure;
import dev.ringdown.pipeline.JobSettings;
import dev.ringdown.pipeline.KafkaEndpoint;
import dev.ringdown.pipeline.RingdownJob;
import dev.ringdown.pipeline.RunningJob;
import dev.ringdown.signal.SensorPattern;
import dev.ringdown.signal.Timestamp;
import dev.ringdown.simulate.FailingMotor;
import dev.ringdown.simulate.Fleet;
import dev.ringdown.wire.serve.Ports;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        description = "Runs Kafka, the Flink job, a simulated fleet with faults, and the console.",
        footerHeading = "%nExample:%n",
        footer = "  ringdown demo --units 9 --duration 40")
@Internal
public final class DemoCommand implements Callable<Integer> {
    private static final double RATE_HZ = 1000;
    private static final int FRAME_SAMPLES = 200;
    private static final int TABLE_EVERY_SECONDS = 20;

    /** Output shows only at a checkpoint, and someone is watching. */
    private static final Duration CHECKPOINT_INTERVAL = Duration.ofSeconds(1);

    private static final Asset RACK = new Asset(AssetKind.RACK, null, null, null, List.of(), Map.of(), null);
    private static final Asset MOTOR = new Asset(
            AssetKind.MOTOR,
            FailingMotor.NOMINAL_RPM,
            IsoGroup.GROUP_2_RIGID,
            List.of(FailingMotor.BEARING),
            List.of(new Asset.Channel("*", MotionUnit.G, null, null)),
            Map.of(),
            null);

    private static final Assets ASSETS = new Assets(List.of(
            new Assets.Entry(new SensorPattern(FailingMotor.UNIT), MOTOR),
            new Assets.Entry(new SensorPattern("cabinet-*"), RACK),
            new Assets.Entry(new SensorPattern(Fleet.RUNNING_UNIT), RACK),
            new Assets.Entry(new SensorPattern(DemoPump.UNIT), DemoPump.ASSET),
            new Assets.Entry(new SensorPattern(DemoStack.UNIT), DemoStack.ASSET)));

    @Spec
    private CommandSpec spec;

    @Mixin
    private FleetOptions fleetOptions = new FleetOptions();

    @Option(
            names = "--port",
            paramLabel = "PORT",
            description = "The console's port; a free one if this is taken or 0 (default: ${DEFAULT-VALUE}).")
    private int port = ConsoleSettings.DEFAULT_PORT;

    private final AtomicReference<@Nullable JobFailure> jobFailure = new AtomicReference<>();

    @Override
    public Integer call() throws IOException, InterruptedException {
        Ports.require("--port", port, Ports.ANY, UsageException::new);
        progress("Starting Kafka...");
        try (StopSignal stop = StopSignal.install();
                TemporaryFolder folder = TemporaryFolder.create("ringdown-demo-");
                EmbeddedKafka broker = EmbeddedKafka.start(0, folder.path())) {
            if (!stop.isRequested()) {
                demonstrate(
                        KafkaOptions.of(broker.bootstrapServers()),
                        folder.path().resolve("state"),
                        stop);
            }
        } catch (JobFailure e) {
            throw new CommandFailure(String.valueOf(e.getMessage()), e);
        }
        return ExitCode.OK;
    }

    private void demonstrate(KafkaOptions kafka, Path stateDir, StopSignal stop)
            throws IOException, InterruptedException {
        try (SampleProducer producer = new SampleProducer(kafka);
                OutputReader outputs = new OutputReader(kafka);
                Console console = startConsole(kafka)) {
            DemoReport report;
            try (RunningJob job = startJob(kafka, stateDir)) {
                stopOnFailure(job, stop);
                DemoScript script = DemoScript.forUnits(fleetOptions.units());
                Timestamp now = StartTime.now();
                DemoRack rack = new DemoRack(fleetOptions.seed(), RATE_HZ, now);
                Timestamp start = now.plusSeconds(-script.historySeconds());
                Fleet fleet = new Fleet(fleetOptions.seed(), fleetOptions.units(), RATE_HZ, start, script.faults());
                report = new DemoReport(fleet, start, script, spec.commandLine().getOut());
                report.introduce(console.address());
                Pace pace = new Pace(1, stop);
                for (int second = 0; second < script.historySeconds() && !stop.isRequested(); second++) {
                    fleet.nextWithConditions((int) RATE_HZ).forEach(producer::send);
                }
                for (int second = 0; second < DemoRack.HISTORY_SECONDS && !stop.isRequested(); second++) {
                    rack.next((int) RATE_HZ).forEach(producer::send);
                }
                DemoPump pump = new DemoPump(fleetOptions.seed(), now);
                for (int second = 0; second < DemoPump.HISTORY_SECONDS && !stop.isRequested(); second++) {
                    producer.send(pump.next(1));
                }
                DemoStack stack = new DemoStack(fleetOptions.seed(), now);
                stack.sendUntil(0, producer::send);
                feed(
                        seconds -> {
                            fleet.nextWithConditions(FRAME_SAMPLES).forEach(producer::send);
                            rack.next(FRAME_SAMPLES).forEach(producer::send);
                            producer.send(pump.next(FRAME_SAMPLES / RATE_HZ));
                            stack.sendUntil(seconds, producer::send);
                        },
                        outputs,
                        report,
                        pace);
                progress(producer.finish() + " Stopping...");
            }
            JobFailure failure = jobFailure.get();
            if (failure != null) {
                throw failure;
            }
            outputs.readToEnd(report::take);
            report.printLastTable();
        }
    }

    private Console startConsole(KafkaOptions kafka) {
        try {
            return Console.start(ConsoleSettings.onLoopback(port), kafka.clientProperties(), kafka.topics());
        } catch (UncheckedIOException e) {
            progress("Port " + port + " is not free, so the console takes another.");
            return Console.start(ConsoleSettings.onLoopback(0), kafka.clientProperties(), kafka.topics());
        }
    }

    private RunningJob startJob(KafkaOptions kafka, Path stateDir) {
        progress("Kafka is listening on " + kafka.bootstrapServers() + ". Starting the Flink job...");
        return RingdownJob.startOnKafka(
                new KafkaEndpoint(kafka.bootstrapServers(), kafka.topics(), kafka.clientProperties()),
                JobSettings.defaults()
                        .withLimits(DemoRack.LIMITS)
                        .withAssets(ASSETS)
                        .withCheckpointInterval(CHECKPOINT_INTERVAL)
                        .withStateDir(stateDir));
    }

    private void stopOnFailure(RunningJob job, StopSignal stop) {
        Thread watcher = new Thread(
                () -> {
                    try {
                        job.await();
                    } catch (JobFailure e) {
                        jobFailure.set(e);
                    }
                    stop.request();
                },
                "demo-job-watcher");
        watcher.setDaemon(true);
        watcher.start();
    }

    private void feed(DoubleConsumer sendFrames, OutputReader outputs, DemoReport report, Pace pace)
            throws IOException, InterruptedException {
        double durationSeconds = fleetOptions.durationSecondsOr(Double.POSITIVE_INFINITY);
        double nextTableSeconds = TABLE_EVERY_SECONDS;
        for (long frames = 1; ; frames++) {
            double seconds = (double) (frames * FRAME_SAMPLES) / RATE_HZ;
            if (!pace.reach(seconds)) {
                return;
            }
            sendFrames.accept(seconds);
            outputs.readWaiting(report::take);
            if (seconds >= durationSeconds) {
                return;
            }
            if (seconds >= nextTableSeconds) {
                report.printTable(seconds);
                nextTableSeconds += TABLE_EVERY_SECONDS;
            }
        }
    }

    private void progress(String line) {
        spec.commandLine().getErr().println(line);
    }
}
