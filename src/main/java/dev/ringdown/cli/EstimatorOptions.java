package dev.ringdown.cli;

import dev.ringdown.estimate.EstimatorSettings;
import dev.ringdown.estimate.Method;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Locale;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options of every command that estimates. */
final class EstimatorOptions {
    @Option(
            names = "--method",
            paramLabel = "METHOD",
            converter = Methods.class,
            completionCandidates = Methods.class,
            description = "How to estimate: ${COMPLETION-CANDIDATES}.")
    private Method method = EstimatorSettings.defaults().method();

    @Option(
            names = "--disorder",
            paramLabel = "SECONDS",
            converter = Numbers.NotNegative.class,
            description =
                    "How long a sample waits for earlier ones, on its sensor's clock (default: ${DEFAULT-VALUE}).")
    private double disorderSeconds = EstimatorSettings.defaults().disorderSeconds();

    EstimatorSettings settings() {
        return EstimatorSettings.defaults().withMethod(method).withDisorderSeconds(disorderSeconds);
    }

    /** The methods as messages spell them. */
    static final class Methods implements Iterable<String>, ITypeConverter<Method> {
        @Override
        public Iterator<String> iterator() {
            return Arrays.stream(Method.values())
                    .map(method -> method.name().toLowerCase(Locale.ROOT))
                    .iterator();
        }

        @Override
        public Method convert(String text) {
            return Arrays.stream(Method.values())
                    .filter(method -> method.name().equalsIgnoreCase(text))
                    .findFirst()
                    .orElseThrow(() ->
                            new TypeConversionException("'" + text + "' is not one of: " + String.join(", ", this)));
        }
    }
}
