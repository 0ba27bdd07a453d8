package dev.ringdown.cli.job;

import dev.ringdown.cli.options.AssetOptions;
import dev.ringdown.cli.options.EstimatorOptions;
import dev.ringdown.cli.terminal.UsageException;
import dev.ringdown.health.Limit;
import dev.ringdown.health.Limits;
import dev.ringdown.pipeline.JobSettings;
import dev.ringdown.signal.SensorPattern;
import dev.ringdown.wire.asset.AssetsFile;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options of every command that runs the Flink job. */
final class JobOptions {
    @Mixin
    private EstimatorOptions estimator = new EstimatorOptions();

    @Mixin
    private AssetOptions assets = new AssetOptions();

    @Option(
            names = "--parallelism",
            paramLabel = "N",
            description = "How many subtasks share the sensors (default: one for each core, at most 4).")
    private @Nullable Integer parallelism;

    @Option(
            names = "--limit",
            paramLabel = "[PATTERN=]NAME=VALUE",
            converter = LimitChoices.class,
            completionCandidates = LimitChoices.class,
            description = "Set a limit for all sensors, or those that match UNIT or UNIT:CHANNEL, with * and ?."
                    + " Repeatable. The names: ${COMPLETION-CANDIDATES}.")
    private List<LimitChoice> limitChoices = new ArrayList<>();

    @Option(
            names = "--peers",
            paramLabel = "PATTERN",
            description = "Compare the units that match, which are of one make, channel by channel. UNIT or"
                    + " UNIT:CHANNEL, with * and ?. Repeatable.")
    private List<String> peers = new ArrayList<>();

    @Option(
            names = "--max-sensors",
            paramLabel = "N",
            description = "Reject new sensors beyond this many, shared equally by the subtasks (default: 100000).")
    private @Nullable Integer maxSensors;

    @Option(
            names = "--max-channels",
            paramLabel = "N",
            description = "Reject a unit's new channels beyond this many (default: 1024).")
    private @Nullable Integer maxChannels;

    record LimitChoice(@Nullable SensorPattern sensors, Limit limit, double value) {}

    static final class LimitChoices implements ITypeConverter<LimitChoice>, Iterable<String> {
        @Override
        public LimitChoice convert(String text) {
            int valueAt = text.lastIndexOf('=');
            if (valueAt < 0) {
                throw new TypeConversionException("'" + text + "' is not NAME=VALUE or PATTERN=NAME=VALUE");
            }
            int nameAt = text.lastIndexOf('=', valueAt - 1);
            try {
                Limit limit = Limit.named(text.substring(nameAt + 1, valueAt));
                double value = Double.parseDouble(text.substring(valueAt + 1));
                limit.check(value);
                return new LimitChoice(nameAt < 0 ? null : new SensorPattern(text.substring(0, nameAt)), limit, value);
            } catch (NumberFormatException e) {
                throw new TypeConversionException("'" + text + "' does not end in a number");
            } catch (IllegalArgumentException e) {
                throw new TypeConversionException(e.getMessage());
            }
        }

        @Override
        public Iterator<String> iterator() {
            return Stream.of(Limit.values()).map(Limit::code).iterator();
        }
    }

    JobSettings settings() {
        Limits limits = Limits.defaults();
        for (LimitChoice choice : limitChoices) {
            limits = limits.with(choice.sensors(), choice.limit(), choice.value());
        }
        AssetsFile described = assets.described();
        JobSettings settings = checked("--peers", () -> JobSettings.defaults().withPeers(peers(described)))
                .withEstimator(estimator.settings(described))
                .withAssets(described.assets())
                .withLimits(limits);
        settings = with("--max-sensors", maxSensors, settings, JobSettings::withMaxSensors);
        settings = with("--max-channels", maxChannels, settings, JobSettings::withMaxChannels);
        return with("--parallelism", parallelism, settings, JobSettings::withParallelism);
    }

    /** A sensor joins the first group that it matches, so the flags lead, and then the file from its end. */
    private List<SensorPattern> peers(AssetsFile described) {
        List<SensorPattern> written = new ArrayList<>(described.peers());
        Collections.reverse(written);
        return Stream.concat(peers.stream().map(SensorPattern::new), written.stream())
                .distinct()
                .toList();
    }

    private static JobSettings with(
            String option,
            @Nullable Integer value,
            JobSettings settings,
            BiFunction<JobSettings, Integer, JobSettings> change) {
        return value == null ? settings : checked(option, () -> change.apply(settings, value));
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
