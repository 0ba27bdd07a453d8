package dev.ringdown.estimate.fit;

import org.jspecify.annotations.Nullable;

/**
 * The slow functions of time in a term's derivatives, as a chord along each piece: 1, the age τ, and the terms of its
 * {@link Backbone}. All but the first also make up its exponent. They stay the same while its parameters move.
 */
final class Weights {
    static final int STRAIGHT = 2;

    final Pieces pieces;
    final int count;

    /** Weight k of a piece is entry {@code piece * count + k}. */
    final double[] atStart;

    final double[] slopes;

    Weights(Pieces pieces, double origin, @Nullable Backbone bend) {
        this.pieces = pieces;
        count = STRAIGHT + (bend == null ? 0 : Backbone.TERMS);
        atStart = new double[pieces.count() * count];
        slopes = new double[atStart.length];
        double reached = Double.NaN;
        double last = 0;
        for (int piece = 0, at = 0; piece < pieces.count(); piece++, at += count) {
            double age = pieces.start(piece) - origin;
            atStart[at] = 1;
            atStart[at + 1] = age;
            slopes[at + 1] = 1;
            if (bend != null) {
                double first = age == reached ? last : bend.progress(age);
                reached = age + pieces.length(piece);
                last = bend.progress(reached);
                addChords(at + STRAIGHT, bend, first, last, 1.0 / pieces.length(piece));
            }
        }
    }

    private void addChords(int at, Backbone bend, double firstProgress, double lastProgress, double perSample) {
        double first = bend.firstTerm(firstProgress);
        double last = bend.firstTerm(lastProgress);
        for (int k = at; k < at + Backbone.TERMS; k++) {
            atStart[k] = first;
            slopes[k] = (last - first) * perSample;
            first *= firstProgress;
            last *= lastProgress;
        }
    }
}
