package dev.ringdown.cli.analyze;

import dev.ringdown.asset.Description;
import dev.ringdown.cli.terminal.Terminal;
import dev.ringdown.estimate.Estimate;
import dev.ringdown.signal.Sensor;
import dev.ringdown.vibration.Vibration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/** Prints estimates as CSV, in order. Each waits until the velocity of its own stretch has been measured. */
final class CsvLines implements Findings {
    private static final class Channel {
        final Description description;
        final List<Vibration> readings = new ArrayList<>();
        boolean ended;

        Channel(Description description) {
            this.description = description;
        }

        boolean hasMeasured(Estimate estimate) {
            return ended
                    || description.motionUnit() == null
                    || (!readings.isEmpty()
                            && readings.get(readings.size() - 1).end().compareTo(estimate.end()) >= 0);
        }

        /** From the latest readings that overlap the estimate. */
        Severity during(Estimate estimate) {
            int until = readings.size();
            while (until > 1 && readings.get(until - 1).start().compareTo(estimate.end()) >= 0) {
                until--;
            }
            int from = Math.max(0, until - 1);
            while (from > 0 && readings.get(from - 1).end().compareTo(estimate.start()) > 0) {
                from--;
            }
            return Severity.of(
                    description,
                    readings.subList(from, until).stream()
                            .filter(each -> each.start().compareTo(estimate.end()) < 0
                                    && each.end().compareTo(estimate.start()) > 0)
                            .toList());
        }
    }

    private record Waiting(Sensor sensor, Channel channel, Estimate estimate) {}

    private final Consumer<String> results;
    private final Consumer<String> words;
    private final boolean givesOverall;
    private final Map<Sensor, Channel> channels = new HashMap<>();
    private final Deque<Waiting> waiting = new ArrayDeque<>();

    /** With {@code givesOverall}, each measured channel ends with a row for all of it. */
    CsvLines(Consumer<String> results, Consumer<String> words, boolean givesOverall) {
        this.results = results;
        this.words = words;
        this.givesOverall = givesOverall;
        results.accept(EstimateCsv.HEADINGS);
    }

    @Override
    public void described(String line) {
        words.accept(Terminal.printable(line));
    }

    @Override
    public void sampledAs(Sensor sensor, Description description) {
        channels.put(sensor, new Channel(description));
    }

    @Override
    public void estimated(Sensor sensor, Estimate estimate) {
        waiting.add(new Waiting(sensor, channel(sensor), estimate));
        printMeasured();
    }

    @Override
    public void vibrated(Sensor sensor, Vibration reading) {
        channel(sensor).readings.add(reading);
        printMeasured();
    }

    @Override
    public void foundNothing(Sensor sensor, String reason) {
        words.accept(Findings.noEstimate(sensor, reason));
    }

    @Override
    public void ended(Sensor sensor) {
        Channel channel = channels.remove(sensor);
        if (channel == null) {
            return;
        }
        channel.ended = true;
        printMeasured();
        if (givesOverall) {
            Severity severity = Severity.of(channel.description, channel.readings);
            if (!channel.readings.isEmpty()) {
                results.accept(EstimateCsv.overallRow(sensor, severity));
            }
            severity.notes().forEach(note -> described(Findings.name(sensor) + ": " + note));
        }
    }

    private Channel channel(Sensor sensor) {
        return Objects.requireNonNull(channels.get(sensor));
    }

    private void printMeasured() {
        while (!waiting.isEmpty()
                && waiting.element().channel().hasMeasured(waiting.element().estimate())) {
            Waiting next = waiting.remove();
            results.accept(EstimateCsv.rows(
                    next.sensor(), next.estimate(), next.channel().during(next.estimate())));
        }
    }
}
