package dev.ringdown.modes;

import dev.ringdown.api.Internal;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Timestamp;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;

/** Puts channels on one clock, that of the slowest, wherever all of them have samples. */
@Internal
public final class CommonClock {
    private CommonClock() {}

    /** Takes each channel's frames, in any order. The result is in order of time, and empty if the channels never overlap. */
    public static List<Stretch> join(List<List<Frame>> channels) {
        Timestamp origin = channels.stream()
                .flatMap(List::stream)
                .map(Frame::start)
                .min(Comparator.naturalOrder())
                .orElse(Timestamp.ZERO);
        List<Deque<Run>> waiting = channels.stream()
                .<Deque<Run>>map(frames -> new ArrayDeque<>(Run.of(frames, origin)))
                .toList();
        List<Stretch> stretches = new ArrayList<>();
        while (!waiting.isEmpty() && waiting.stream().noneMatch(Deque::isEmpty)) {
            List<Run> runs = waiting.stream().map(Deque::getFirst).toList();
            double from = runs.stream().mapToDouble(Run::first).max().orElseThrow();
            double until = runs.stream().mapToDouble(Run::last).min().orElseThrow();
            Run slowest = runs.stream()
                    .max(Comparator.comparingDouble(run -> run.stepSeconds))
                    .orElseThrow();
            double[] instants = until > from ? slowest.instants(from, until) : new double[0];
            if (instants.length > 1) {
                stretches.add(new Stretch(
                        origin.plusSeconds(instants[0]),
                        1 / slowest.stepSeconds,
                        runs.stream()
                                .map(run -> run.at(instants, slowest.stepSeconds))
                                .toArray(double[][]::new)));
            }
            waiting.stream().filter(queue -> queue.getFirst().last() <= until).forEach(Deque::removeFirst);
        }
        return stretches;
    }
}
