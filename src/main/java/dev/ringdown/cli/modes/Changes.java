package dev.ringdown.cli.modes;

import dev.ringdown.cli.terminal.UsageException;
import dev.ringdown.modes.ModeComparison;
import dev.ringdown.modes.Shapes;
import dev.ringdown.modes.StructuralMode;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A test held against an earlier one, over the channels that they share. */
record Changes(
        List<String> channels, List<StructuralMode> before, List<StructuralMode> after, ModeComparison comparison) {
    /** So many standard errors make a change of frequency real. */
    private static final double SIGNIFICANT_ERRORS = 3;

    static Changes of(ModalTest earlier, ModalTest now) {
        List<String> shared =
                now.channels().stream().filter(earlier.channels()::contains).toList();
        if (shared.isEmpty()) {
            throw new UsageException("--against: " + earlier.unit() + " has the channels "
                    + String.join(", ", earlier.channels()) + ", and " + now.unit() + " has none of them");
        }
        List<StructuralMode> before = over(shared, earlier);
        List<StructuralMode> after = over(shared, now);
        return new Changes(shared, before, after, ModeComparison.of(before, after));
    }

    /** The pair of one of the later test's modes. */
    Optional<ModeComparison.Pair> pairOf(int mode) {
        return comparison.pairs().stream().filter(pair -> pair.after() == mode).findFirst();
    }

    List<StructuralMode> lost() {
        return IntStream.range(0, before.size())
                .filter(i -> comparison.pairs().stream().noneMatch(pair -> pair.before() == i))
                .mapToObj(before::get)
                .toList();
    }

    /** The channel at which the structure softened, where that is clear. A sensor's gain moves shapes, but no frequency. */
    @Nullable
    String near() {
        OptionalInt softened = ModeComparison.softened(comparison.flexibilityGrowth(), 0);
        return softened.isPresent() && movements().anyMatch(errors -> errors < -SIGNIFICANT_ERRORS)
                ? channels.get(softened.getAsInt())
                : null;
    }

    String verdict() {
        if (comparison.pairs().isEmpty()) {
            return "No mode of the earlier test was found again.";
        }
        if (movements().allMatch(errors -> Math.abs(errors) < SIGNIFICANT_ERRORS)) {
            return "No frequency has moved by three standard errors.";
        }
        return near() == null
                ? "The change is not clearly at one channel."
                : "The structure has softened near " + near() + ".";
    }

    /** Each pair's change of frequency, in standard errors. */
    private DoubleStream movements() {
        return comparison.pairs().stream().mapToDouble(pair -> {
            StructuralMode was = before.get(pair.before());
            StructuralMode is = after.get(pair.after());
            return (is.frequencyHz() - was.frequencyHz()) / Math.hypot(is.frequencyErrorHz(), was.frequencyErrorHz());
        });
    }

    private static List<StructuralMode> over(List<String> channels, ModalTest test) {
        return test.analysis().modes().stream()
                .map(mode -> new StructuralMode(
                        mode.frequencyHz(),
                        mode.dampingRatio(),
                        mode.frequencyErrorHz(),
                        mode.dampingError(),
                        Shapes.normalised(channels.stream()
                                .mapToDouble(
                                        name -> mode.shape().get(test.channels().indexOf(name)))
                                .toArray())))
                .toList();
    }
}
