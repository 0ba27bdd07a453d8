package dev.ringdown.diagnosis;

/** Tapers that keep a strong line from leaking over a spectrum. Each gives a copy, padded with zeros. */
final class Windows {

    private Windows() {}

    static double[] hann(double[] values, int count, int length) {
        return tapered(values, count, length, count / 2);
    }

    /** Tukey's window: a raised cosine over {@code edge} values at each end. */
    static double[] tapered(double[] values, int count, int length, int edge) {
        double[] out = new double[length];
        System.arraycopy(values, 0, out, 0, count);
        // A rotation is far cheaper than a cosine.
        double stepRe = Math.cos(Math.PI / edge);
        double stepIm = Math.sin(Math.PI / edge);
        double re = Math.cos(Math.PI / edge / 2);
        double im = Math.sin(Math.PI / edge / 2);
        for (int i = 0; i < edge; i++) {
            out[i] *= (1 - re) / 2;
            out[count - 1 - i] *= (1 - re) / 2;
            double next = re * stepRe - im * stepIm;
            im = re * stepIm + im * stepRe;
            re = next;
        }
        return out;
    }
}
