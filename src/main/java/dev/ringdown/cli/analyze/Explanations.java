package dev.ringdown.cli.analyze;

import dev.ringdown.cli.terminal.Terminal;
import dev.ringdown.estimate.Explanation;
import dev.ringdown.report.ExplainedStretch;
import dev.ringdown.report.ExplainedStretches;
import dev.ringdown.signal.Sensor;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Prints what each of a sensor's stretches was taken for and why, when the sensor ends. */
final class Explanations implements Findings {
    private final Consumer<String> out;
    private final Map<Sensor, ExplainedStretches> sensors = new HashMap<>();

    Explanations(Consumer<String> out) {
        this.out = out;
    }

    @Override
    public boolean wantsExplanations() {
        return true;
    }

    @Override
    public void explained(Sensor sensor, Explanation explanation) {
        sensors.computeIfAbsent(sensor, first -> new ExplainedStretches()).add(explanation);
    }

    @Override
    public void ended(Sensor sensor) {
        ExplainedStretches explained = sensors.remove(sensor);
        String name = Terminal.printable(Findings.name(sensor));
        out.accept("");
        if (explained == null) {
            out.accept(name + ": no stretch was searched for a ring-down");
            return;
        }
        List<ExplainedStretch> listed = explained.listed();
        boolean anyRefused = listed.stream().anyMatch(each -> !each.refused().isEmpty());
        out.accept(name + ": what each stretch was taken for"
                + (anyRefused ? " (amplitudes are in the recording's unit)" : ""));
        listed.forEach(this::print);
        if (!explained.unlisted().isEmpty()) {
            out.accept("  later stretches are only counted; choose a part with --from and --until to list them:");
            for (ExplainedStretches.Tally tally : explained.unlisted()) {
                out.accept("    " + tally.takenFor() + " ×" + tally.stretches() + ": " + tally.reason());
            }
        }
    }

    private void print(ExplainedStretch stretch) {
        double seconds = stretch.end().secondsSince(stretch.start());
        String margins = stretch.margins().stream()
                .map(margin -> String.format(Locale.ROOT, "%.1f", margin))
                .collect(Collectors.joining(" to "));
        out.accept("  " + Figures.time(stretch.start(), seconds) + " to " + Figures.time(stretch.end(), seconds)
                + (stretch.start().isAbsolute() ? " UTC" : " s")
                + (stretch.struck() ? ", after a strike" : "")
                + ": " + stretch.takenFor() + ", because " + stretch.reason()
                + (margins.isEmpty() ? "" : " (score " + margins + " over the background alone)"));
        for (Explanation.Refused term : stretch.refused()) {
            out.accept("    refused " + Figures.digits(5, term.frequencyHz()) + " Hz, decay "
                    + Figures.digits(3, term.decayPerSecond()) + " /s, amplitude "
                    + Figures.digits(3, term.amplitude()) + ": " + term.reason());
        }
        if (stretch.refusedLeftOut() > 0) {
            out.accept("    smaller refused terms left out: " + stretch.refusedLeftOut());
        }
    }
}
