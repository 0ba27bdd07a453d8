package dev.ringdown.estimate.fit;

import dev.ringdown.estimate.numeric.Trace;
import java.util.Arrays;
import java.util.List;

/** A trace cut into stretches of evenly spaced samples, along each of which every term is as good as straight. */
final class Pieces {
    /** Decimation leaves this much rounding in a step. */
    private static final double SAME_STEP = 1e-9;

    private final Trace trace;

    /** The first sample of each piece, and then the trace's size. */
    private final int[] firsts;

    private Pieces(Trace trace, int[] firsts) {
        this.trace = trace;
        this.firsts = firsts;
    }

    /** Cuts only at the gaps. */
    static Pieces of(Trace trace) {
        int[] firsts = new int[trace.isEven() ? 2 : trace.size() + 1];
        int count = 1;
        for (int i = 1; !trace.isEven() && i < trace.size(); i++) {
            if (Math.abs(trace.time(i) - trace.time(i - 1) - 1) > SAME_STEP) {
                firsts[count++] = i;
            }
        }
        firsts[count] = trace.size();
        return new Pieces(trace, Arrays.copyOf(firsts, count + 1));
    }

    /** Cuts further, so that the bend of each term is followed by about so many chords. */
    Pieces along(List<Component> terms, int chords) {
        if (!Model.isBent(terms)) {
            return this;
        }
        int[] finer = new int[firsts.length + chords];
        int count = 0;
        for (int run = 0; run < count(); run++) {
            for (int at = firsts[run]; at < firsts[run + 1]; ) {
                finer = count + 1 < finer.length ? finer : Arrays.copyOf(finer, 2 * finer.length);
                finer[count++] = at;
                double length = firsts[run + 1] - at;
                for (Component term : terms) {
                    Backbone bend = term.backbone();
                    double age = trace.time(at) - term.origin();
                    length = bend == null ? length : Math.min(length, bend.evenStretch(age, trace.size()) / chords);
                }
                at += (int) Math.max(1, length);
            }
        }
        finer[count] = trace.size();
        return new Pieces(trace, Arrays.copyOf(finer, count + 1));
    }

    int count() {
        return firsts.length - 1;
    }

    int first(int piece) {
        return firsts[piece];
    }

    int length(int piece) {
        return firsts[piece + 1] - firsts[piece];
    }

    double start(int piece) {
        return trace.time(firsts[piece]);
    }
}
