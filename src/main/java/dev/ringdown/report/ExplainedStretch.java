package dev.ringdown.report;

import dev.ringdown.api.Internal;
import dev.ringdown.estimate.Explanation;
import dev.ringdown.signal.Timestamp;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;

/** What a stretch was taken for and why. It may have been decided in many adjacent pieces. */
@Internal
public final class ExplainedStretch {
    static final int MOST_REFUSED = 6;

    /** Pieces lie a sample apart. A hole of more than this share of a piece was not looked at, and must show. */
    private static final double HOLE = 0.1;

    private final Explanation first;
    private final List<Explanation.Refused> refused = new ArrayList<>();
    private final DoubleSummaryStatistics margins = new DoubleSummaryStatistics();
    private Timestamp end;
    private long refusedCount;

    ExplainedStretch(Explanation first) {
        this.first = first;
        end = first.end();
        extend(first);
    }

    /** Each strike begins a stretch of its own. */
    boolean isContinuedBy(Explanation next) {
        return !next.struck()
                && next.takenFor().equals(takenFor())
                && next.reason().equals(reason())
                && next.start().compareTo(start()) >= 0
                && next.start().secondsSince(end) <= HOLE * next.end().secondsSince(next.start());
    }

    void extend(Explanation next) {
        end = next.end().compareTo(end) > 0 ? next.end() : end;
        if (Double.isFinite(next.margin())) {
            margins.accept(next.margin());
        }
        refusedCount += next.refused().size();
        refused.addAll(next.refused());
        refused.sort(Comparator.comparingDouble(term -> -Math.abs(term.amplitude())));
        refused.subList(Math.min(MOST_REFUSED, refused.size()), refused.size()).clear();
    }

    public Timestamp start() {
        return first.start();
    }

    public Timestamp end() {
        return end;
    }

    public boolean struck() {
        return first.struck();
    }

    public String takenFor() {
        return first.takenFor();
    }

    public String reason() {
        return first.reason();
    }

    /** The lowest and highest margin of its pieces; one if they are the same, and none if no piece has any. */
    public List<Double> margins() {
        return margins.getCount() == 0
                ? List.of()
                : Stream.of(margins.getMin(), margins.getMax()).distinct().toList();
    }

    /** The largest of the terms that were not given as modes, largest first. */
    public List<Explanation.Refused> refused() {
        return List.copyOf(refused);
    }

    public long refusedLeftOut() {
        return refusedCount - refused.size();
    }
}
