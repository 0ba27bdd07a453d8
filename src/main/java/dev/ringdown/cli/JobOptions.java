package dev.ringdown.cli;

import dev.ringdown.pipeline.JobSettings;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that runs the Flink job. */
final class JobOptions {
    @Mixin
    private EstimatorOptions estimator = new EstimatorOptions();

    @Option(
            names = "--parallelism",
            paramLabel = "N",
            description = "How many subtasks share the sensors (default: one for each core, at most 4).")
    private @Nullable Integer parallelism;

    JobSettings settings() {
        JobSettings settings = JobSettings.defaults().withEstimator(estimator.settings());
        Integer subtasks = parallelism;
        return subtasks == null ? settings : checked("--parallelism", () -> settings.withParallelism(subtasks));
    }

    /** Refuses a value out of range by the name of its option. */
    static JobSettings checked(String option, Supplier<JobSettings> change) {
        try {
            return change.get();
        } catch (IllegalArgumentException e) {
            throw new UsageException(option + ": " + e.getMessage(), e);
        }
    }
}
