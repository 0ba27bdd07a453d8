package dev.ringdown.cli.options;

import dev.ringdown.api.Internal;
import dev.ringdown.cli.terminal.UsageException;
import dev.ringdown.estimate.Band;
import dev.ringdown.estimate.EstimatorSettings;
import dev.ringdown.estimate.Method;
import dev.ringdown.estimate.SmootherType;
import dev.ringdown.estimate.Smoothing;
import dev.ringdown.signal.SensorPattern;
import dev.ringdown.wire.asset.AssetsFile;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options of every command that estimates. */
@Internal
public final class EstimatorOptions {
    @Option(
            names = "--method",
            paramLabel = "METHOD",
            converter = Methods.class,
            completionCandidates = Methods.class,
            description = "How to estimate: ${COMPLETION-CANDIDATES} (default: refined).")
    private Method method = EstimatorSettings.defaults().method();

    @Option(
            names = "--band",
            paramLabel = "[PATTERN=]LOW:HIGH",
            converter = Bands.class,
            description = "Follow the mode between these frequencies in Hz, for all sensors or those that match"
                    + " UNIT or UNIT:CHANNEL, with * and ?. Repeatable.")
    private List<BandChoice> bands = new ArrayList<>();

    @Option(
            names = "--smoother",
            paramLabel = "SMOOTHER",
            converter = Smoothers.class,
            completionCandidates = Smoothers.class,
            description = "The smoother of the paper's methods: ${COMPLETION-CANDIDATES} (default: moving-average).")
    private SmootherType smoother = EstimatorSettings.defaults().smoothing().type();

    @Option(
            names = "--k",
            paramLabel = "SAMPLES",
            converter = Numbers.Count.class,
            description = "The smoother's width (default: chosen from the data).")
    private int k;

    @Option(
            names = "--cutoff",
            paramLabel = "HZ",
            split = ":",
            converter = Numbers.Positive.class,
            description = "An FFT smoother's cut-off, or LOW:HIGH for a band (default: chosen from the data).")
    private List<Double> cutoffsHz = new ArrayList<>();

    @Option(
            names = "--disorder",
            paramLabel = "SECONDS",
            converter = Numbers.NotNegative.class,
            description =
                    "How long a sample waits for earlier ones, on its sensor's clock (default: ${DEFAULT-VALUE}).")
    private double disorderSeconds = EstimatorSettings.defaults().disorderSeconds();

    /** The settings, with the bands of an assets file wherever no flag gives one. */
    public EstimatorSettings settings(AssetsFile described) {
        EstimatorSettings settings = EstimatorSettings.defaults()
                .withMethod(method)
                .withDisorderSeconds(disorderSeconds)
                .withSmoothing(smoothing());
        if (bands.stream().allMatch(choice -> choice.sensors() != null)) {
            for (AssetsFile.SensorBand written : described.bands()) {
                settings = settings.withBand(written.sensors(), written.band());
            }
        }
        for (BandChoice choice : bands) {
            SensorPattern sensors = choice.sensors();
            settings = sensors == null ? settings.withBand(choice.band()) : settings.withBand(sensors, choice.band());
        }
        return settings;
    }

    private Smoothing smoothing() {
        try {
            return new Smoothing(smoother, k, cutoffsHz);
        } catch (IllegalArgumentException e) {
            throw new UsageException("--cutoff: " + e.getMessage(), e);
        }
    }

    record BandChoice(@Nullable SensorPattern sensors, Band band) {}

    /** Either end of a band may be left out. */
    static final class Bands implements ITypeConverter<BandChoice> {
        @Override
        public BandChoice convert(String text) {
            int equals = text.lastIndexOf('=');
            String[] ends = text.substring(equals + 1).split(":", -1);
            if (ends.length != 2) {
                throw new TypeConversionException("'" + text + "' is not LOW:HIGH or PATTERN=LOW:HIGH, in Hz");
            }
            try {
                return new BandChoice(
                        equals < 0 ? null : new SensorPattern(text.substring(0, equals)),
                        new Band(hz(ends[0], Band.ALL.lowHz()), hz(ends[1], Band.ALL.highHz())));
            } catch (IllegalArgumentException e) {
                throw new TypeConversionException(e.getMessage());
            }
        }

        private static double hz(String text, double open) {
            return text.isBlank() ? open : new Numbers.NotNegative().convert(text);
        }
    }

    static final class Methods extends Choices<Method> {
        Methods() {
            super(Method.values());
        }
    }

    static final class Smoothers extends Choices<SmootherType> {
        Smoothers() {
            super(SmootherType.values());
        }
    }
}
