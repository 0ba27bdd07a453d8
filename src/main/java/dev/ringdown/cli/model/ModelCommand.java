package dev.ringdown.cli.model;

import dev.ringdown.api.Internal;
import dev.ringdown.cli.options.Numbers;
import dev.ringdown.cli.terminal.CommandFailure;
import dev.ringdown.cli.terminal.UsageException;
import dev.ringdown.oscillator.Oscillator;
import dev.ringdown.oscillator.Rack;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.commons.math3.exception.MathArithmeticException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        description = "Gives an oscillator's or a rack's behaviour from its constants, and the damper to add.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  ringdown model --mass 1 --damping 2 --stiffness 10.87 --displacement 1.414 --at 0.5,1",
            "  ringdown model --mass 8 --frequency 31.8 --decay-rate 1.9 --want-damping-ratio 0.1",
            "  ringdown model --mass 12,8,10 --spring 160000 --damping 50,30,50 --added-damping 200"
        })
@Internal
public final class ModelCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private ModelConstants constants;

    @Option(
            names = "--added-damping",
            paramLabel = "NS/M",
            converter = Numbers.NotNegative.class,
            description = "A damper to add in parallel; in a rack, to A2.")
    private @Nullable Double addedDamping;

    @Option(
            names = "--want-damping-ratio",
            paramLabel = "RATIO",
            converter = Numbers.Positive.class,
            description = "Or find the damper that gives a unit this damping ratio.")
    private @Nullable Double wantedRatio;

    @Option(
            names = "--want-settling-time",
            paramLabel = "SECONDS",
            converter = Numbers.Positive.class,
            description = "Or find the damper that brings a unit's envelope to 2%% in this time.")
    private @Nullable Double wantedSettlingSeconds;

    @Option(
            names = "--displacement",
            paramLabel = "M",
            converter = Numbers.Finite.class,
            description = "Show a unit's motion from this displacement (default: 0).")
    private @Nullable Double displacement;

    @Option(
            names = "--velocity",
            paramLabel = "M/S",
            converter = Numbers.Finite.class,
            description = "Show a unit's motion from this velocity (default: 0).")
    private @Nullable Double velocity;

    @Option(
            names = "--at",
            paramLabel = "SECONDS",
            split = ",",
            converter = Numbers.NotNegative.class,
            description = "Times at which to evaluate that motion.")
    private List<Double> times = new ArrayList<>();

    @Option(
            names = "--measured",
            paramLabel = "FILE",
            description = "Show a rack's modes beside those that 'ringdown modes --json' wrote to this file.")
    private @Nullable Path measured;

    @Option(names = "--json", description = "Print one JSON object instead of text.")
    private boolean json;

    @Override
    public Integer call() throws IOException {
        ModelReport report;
        try {
            report = constants.isRack() ? describe(constants.rack()) : describe(constants.unit(0));
        } catch (IllegalArgumentException e) {
            throw new UsageException(String.valueOf(e.getMessage()), e);
        } catch (MathIllegalStateException | MathArithmeticException e) {
            throw new UsageException("these constants are too far apart in size to compute the rack's modes", e);
        }
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            out.println(report.json());
        } else {
            report.print(out, "");
        }
        if (out.checkError()) {
            throw new CommandFailure("could not write the results to standard output");
        }
        return ExitCode.OK;
    }

    private ModelReport describe(Rack rack) throws IOException {
        if (Stream.of(wantedRatio, wantedSettlingSeconds, displacement, velocity)
                        .anyMatch(Objects::nonNull)
                || !times.isEmpty()) {
            throw new UsageException("--want-damping-ratio, --want-settling-time, --displacement, --velocity and --at"
                    + " are for one unit; for a rack, try a damper with --added-damping");
        }
        ModelReport report = Behaviour.of(rack);
        if (measured != null) {
            report.put("against_measured", MeasuredModes.beside(rack, measured));
        }
        return addedDamping == null
                ? report
                : withDamper(report, addedDamping, Behaviour.of(rack.withDamper(addedDamping)));
    }

    private ModelReport describe(Oscillator unit) {
        if (measured != null) {
            throw new UsageException("--measured is for a rack; give three masses, as in --mass 12,8,10");
        }
        ModelReport report = withMotion(unit);
        OptionalDouble damper = damper(unit);
        return damper.isEmpty()
                ? report
                : withDamper(report, damper.getAsDouble(), withMotion(unit.withDamper(damper.getAsDouble())));
    }

    private static ModelReport withDamper(ModelReport before, double damper, ModelReport after) {
        return before.put("damper", new ModelReport().put("added_damping_n_s_per_m", damper))
                .put("with_damper", after);
    }

    private OptionalDouble damper(Oscillator unit) {
        if (Stream.of(addedDamping, wantedRatio, wantedSettlingSeconds)
                        .filter(Objects::nonNull)
                        .count()
                > 1) {
            throw new UsageException("give only one of --added-damping, --want-damping-ratio and --want-settling-time");
        }
        if (wantedRatio != null) {
            return OptionalDouble.of(unit.damperForRatio(wantedRatio));
        }
        if (wantedSettlingSeconds != null) {
            return OptionalDouble.of(unit.damperForSettling(wantedSettlingSeconds));
        }
        return addedDamping == null ? OptionalDouble.empty() : OptionalDouble.of(addedDamping);
    }

    private ModelReport withMotion(Oscillator unit) {
        if (displacement == null && velocity == null) {
            if (!times.isEmpty()) {
                throw new UsageException("--at needs a motion: give --displacement or --velocity");
            }
            return Behaviour.of(unit);
        }
        double x0 = Objects.requireNonNullElse(displacement, 0.0);
        double v0 = Objects.requireNonNullElse(velocity, 0.0);
        return Behaviour.of(unit).put("motion", Behaviour.of(unit.equation().solve(x0, v0), times));
    }
}
