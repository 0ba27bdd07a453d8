package dev.ringdown.modes;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Clusters the poles that recur over model orders. A structure's poles do, and those that fit the noise do not. */
final class StablePoles {
    /** Two poles are one if they differ by less than this share of their size plus a quarter of their two decay rates. */
    private static final double FREQUENCY_SHARE = 0.005;

    private static final double DECAY_SHARE = 0.25;
    private static final double MAC_LOSS = 0.2;
    private static final double LEAST_SHARE_OF_ORDERS = 0.6;

    private StablePoles() {}

    /** Each cluster has at most one pole of an order. The tightest is taken first. */
    static List<List<Pole>> clusters(List<Pole> poles, int orders) {
        double[][] distance = new double[poles.size()][poles.size()];
        for (int a = 0; a < distance.length; a++) {
            for (int b = 0; b < a; b++) {
                distance[a][b] = distance(poles.get(a), poles.get(b));
                distance[b][a] = distance[a][b];
            }
        }
        List<Integer> left =
                new ArrayList<>(IntStream.range(0, poles.size()).boxed().toList());
        List<List<Pole>> clusters = new ArrayList<>();
        while (!left.isEmpty()) {
            List<Integer> tightest = List.of();
            double best = 0;
            for (int centre : left) {
                double[] from = distance[centre];
                Map<Integer, Integer> nearest = new TreeMap<>();
                left.stream()
                        .filter(other -> from[other] < 1)
                        .forEach(other ->
                                nearest.merge(poles.get(other).order(), other, (a, b) -> from[a] <= from[b] ? a : b));
                double score = nearest.values().stream()
                        .mapToDouble(other -> 1 - from[other])
                        .sum();
                if (score > best) {
                    best = score;
                    tightest = List.copyOf(nearest.values());
                }
            }
            if (tightest.size() < LEAST_SHARE_OF_ORDERS * orders) {
                break;
            }
            clusters.add(tightest.stream().map(poles::get).toList());
            left.removeAll(tightest);
        }
        return clusters;
    }

    private static double distance(Pole a, Pole b) {
        double tolerance = FREQUENCY_SHARE * a.rate().abs()
                + DECAY_SHARE
                        * (Math.abs(a.rate().getReal()) + Math.abs(b.rate().getReal()));
        double apart = a.rate().subtract(b.rate()).abs() / tolerance;
        return apart >= 1 ? apart : apart + (1 - a.shape().mac(b.shape())) / MAC_LOSS;
    }
}
