package dev.ringdown.cli.job;

import dev.ringdown.api.Internal;
import dev.ringdown.cli.options.KafkaOptions;
import dev.ringdown.cli.options.MappingOption;
import dev.ringdown.cli.options.Numbers;
import dev.ringdown.cli.options.StartTime;
import dev.ringdown.cli.terminal.CommandFailure;
import dev.ringdown.cli.terminal.StopSignal;
import dev.ringdown.cli.terminal.Terminal;
import dev.ringdown.cli.terminal.UsageException;
import dev.ringdown.pipeline.JobFailure;
import dev.ringdown.pipeline.JobSettings;
import dev.ringdown.pipeline.KafkaEndpoint;
import dev.ringdown.pipeline.Reprocessing;
import dev.ringdown.pipeline.RingdownJob;
import dev.ringdown.pipeline.RunningJob;
import dev.ringdown.signal.Timestamp;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        description = "Runs the Flink job from Kafka to Kafka, on an embedded Flink, until Ctrl-C.",
        footerHeading = "%nExample:%n",
        footer = "  ringdown run --bootstrap-servers localhost:9092 --state-dir ringdown-state")
@Internal
public final class RunCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private KafkaOptions kafka;

    @Option(
            names = "--state-dir",
            paramLabel = "DIR",
            description = "Where to keep checkpoints, and resume from (default: none, so state ends with the job).")
    private @Nullable Path stateDir;

    @Option(
            names = "--checkpoint-interval",
            paramLabel = "SECONDS",
            converter = Numbers.Positive.class,
            description = "The time between checkpoints, at which output is committed (default: 5).")
    private @Nullable Double checkpointSeconds;

    @Option(
            names = "--quiet-after",
            paramLabel = "SECONDS",
            converter = Numbers.Positive.class,
            description = "The silence that finishes a sensor's open ring-down; slow sensors get more (default: 5).")
    private @Nullable Double quietSeconds;

    @Option(
            names = "--at-least-once",
            description = "Write output at once, without transactions. A failure may then repeat some of it.")
    private boolean atLeastOnce;

    @Option(
            names = "--accept-loss-until",
            paramLabel = "TIME",
            converter = StartTime.class,
            description = "Go on without the output from before this time that Kafka aborted. The job's error gives"
                    + " the time.")
    private @Nullable Timestamp lossAcceptedUntil;

    @Mixin
    private MappingOption mapping;

    @Mixin
    private JobOptions job;

    @Mixin
    private EmbeddedOptions embedded;

    @Mixin
    private ReprocessOptions reprocess;

    @Override
    public Integer call() throws InterruptedException {
        JobSettings settings = settings();
        Reprocessing stretch = reprocess.stretch(kafka.topics());
        if (stretch != null && stateDir != null) {
            throw new UsageException("--from and --until start from empty state, so they take no --state-dir");
        }
        KafkaEndpoint endpoint = endpoint();
        try {
            RingdownJob.requireSafeSettings(endpoint, settings);
        } catch (JobFailure e) {
            throw new UsageException(String.valueOf(e.getMessage()), e);
        }
        // Reprocessing is no service: someone waits for its end.
        Duration retryFor = stretch == null ? ChronoUnit.FOREVER.getDuration() : Duration.ZERO;
        try (StopSignal stop = StopSignal.install()) {
            if (kafka.prepareTopics(retryFor, stop::isRequested, this::tell)) {
                run(endpoint, stretch, settings, stop);
            }
        }
        return ExitCode.OK;
    }

    private void run(KafkaEndpoint endpoint, @Nullable Reprocessing stretch, JobSettings settings, StopSignal stop)
            throws InterruptedException {
        try (RunningJob running = stretch == null
                ? RingdownJob.startOnKafka(endpoint, settings)
                : RingdownJob.startReprocessing(endpoint, stretch, settings)) {
            tell("The job is reading " + kafka.topics().samples() + " at " + kafka.bootstrapServers()
                    + (running.isResumed() ? ", from its last checkpoint" : "") + ". Ctrl-C stops it.");
            running.whenEnded(stop::request);
            stop.await();
            if (running.hasEnded()) {
                running.await();
            }
            tell(
                    stretch != null && running.hasEnded()
                            ? "Reprocessed " + stretch.from() + " until " + stretch.until() + " into "
                                    + stretch.output().prefix() + ".*"
                            : "Committing the last output and stopping.");
        } catch (JobFailure e) {
            throw new CommandFailure(String.valueOf(e.getMessage()), e);
        }
    }

    public KafkaEndpoint endpoint() {
        try {
            KafkaEndpoint endpoint = kafka.endpoint().withMappings(mapping.mappings());
            return lossAcceptedUntil == null ? endpoint : endpoint.acceptingLossUntil(lossAcceptedUntil.toInstant());
        } catch (DateTimeException e) {
            throw new UsageException("--accept-loss-until: " + e.getMessage(), e);
        }
    }

    public JobSettings settings() {
        JobSettings settings = embedded.applyTo(job.settings()).withExactlyOnce(!atLeastOnce);
        settings = with("--checkpoint-interval", checkpointSeconds, settings, JobSettings::withCheckpointInterval);
        settings = with("--quiet-after", quietSeconds, settings, JobSettings::withQuietAfter);
        if (stateDir == null) {
            return settings;
        }
        if (Files.exists(stateDir) && !Files.isDirectory(stateDir)) {
            throw new UsageException("--state-dir: " + stateDir + " is not a folder");
        }
        return settings.withStateDir(stateDir);
    }

    private static JobSettings with(
            String option,
            @Nullable Double seconds,
            JobSettings settings,
            BiFunction<JobSettings, Duration, JobSettings> change) {
        if (seconds == null) {
            return settings;
        }
        return JobOptions.checked(option, () -> change.apply(settings, Duration.ofMillis(Math.round(seconds * 1000))));
    }

    private void tell(String news) {
        spec.commandLine().getErr().println(Terminal.printable(news));
    }
}
