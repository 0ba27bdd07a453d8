package dev.ringdown.estimate.fit;

/**
 * A model's derivative by each parameter, as the real part of γ·w·Z: the constant γ, and which of its term's {@link
 * Weights} w is. A term's own value has γ = cosine − i·sine. Terms are numbered from 1, and the level is number 0.
 */
final class Columns {
    private final double[] re;
    private final double[] im;
    private final int[] weights;
    private final int[] firsts;
    private int size;

    Columns(Model model) {
        re = new double[model.parameterCount()];
        im = new double[re.length];
        weights = new int[re.length];
        firsts = new int[model.components().size() + 2];
        add(1, 0, 0);
        if (model.drifts()) {
            add(1, 0, 1);
        }
        for (int i = 0; i < model.components().size(); i++) {
            Component term = model.components().get(i);
            firsts[i + 1] = size;
            add(1, 0, 0);
            add(0, -1, 0);
            add(-term.cosine(), term.sine(), 1);
            add(term.sine(), term.cosine(), 1);
            for (int k = 0; term.backbone() != null && k < Backbone.TERMS; k++) {
                add(term.cosine(), -term.sine(), Weights.STRAIGHT + k);
            }
            for (int k = 0; term.backbone() != null && k < Backbone.TERMS; k++) {
                add(term.sine(), term.cosine(), Weights.STRAIGHT + k);
            }
        }
        firsts[firsts.length - 1] = size;
    }

    private void add(double real, double imaginary, int weight) {
        re[size] = real;
        im[size] = imaginary;
        weights[size++] = weight;
    }

    /** Fills in a term's part of Jᵀr, from its {@link Phasor#sumsWith}. */
    void putGradient(int term, double[] sums, double[] gradient) {
        for (int i = firsts[term]; i < firsts[term + 1]; i++) {
            gradient[i] = re[i] * sums[2 * weights[i]] - im[i] * sums[2 * weights[i] + 1];
        }
    }

    /**
     * Fills in two terms' block of JᵀJ, from their {@link Phasor#productsWith}: Re a·Re b is half of Re(a·b) plus half of
     * Re(a·conj b).
     */
    void putNormal(int one, int other, int otherWeights, double[] direct, double[] mirrored, double[] normal) {
        for (int a = firsts[one]; a < firsts[one + 1]; a++) {
            for (int b = firsts[other]; b < firsts[other + 1] && b <= a; b++) {
                int at = 2 * (weights[a] * otherWeights + weights[b]);
                double byReal = re[a] * (direct[at] + mirrored[at]) - im[a] * (direct[at + 1] + mirrored[at + 1]);
                double byImaginary = im[a] * (mirrored[at] - direct[at]) + re[a] * (mirrored[at + 1] - direct[at + 1]);
                normal[a * size + b] = (re[b] * byReal + im[b] * byImaginary) / 2;
            }
        }
    }
}
