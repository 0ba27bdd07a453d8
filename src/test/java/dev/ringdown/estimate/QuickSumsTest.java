package dev.ringdown.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;

/** The sums that are gathered by shortcuts, against their definitions and Commons Math. */
class QuickSumsTest {
    @Property(tries = 60, seed = "1")
    void straightModesGiveWhatTheWholeJacobianDoes(
            @ForAll @IntRange(min = 1, max = 4) int terms,
            @ForAll @IntRange(min = 100, max = 3000) int size,
            @ForAll boolean drifts,
            @ForAll long seed) {
        var random = new Random(seed);
        var model = new Model(0, 0.3, drifts, drifts ? 1e-3 : 0, List.of());
        for (int i = 0; i < terms; i++) {
            double decay = random.nextBoolean() ? 0.1 * random.nextDouble() : random.nextGaussian() / size;
            double alpha = 0.1 + 0.7 * i + 0.5 * random.nextDouble();
            model = model.plus(new Component(0, random.nextGaussian(), 1 + random.nextDouble(), decay, alpha, null));
        }
        var trace = Trace.even(random.doubles(size).toArray());
        var expected = model;
        var residual = new ArrayRealVector(IntStream.range(0, size)
                .mapToDouble(t -> trace.value(t) - expected.at(t))
                .toArray());
        RealMatrix jacobian = jacobian(model, size);

        assertThat(StraightModes.suits(trace, model)).isTrue();
        var fit = StraightModes.evaluate(trace, model, new double[size]);

        assertThat(fit.residual()).containsExactly(residual.toArray(), within(1e-8));
        assertThat(fit.squares() / residual.dotProduct(residual)).isCloseTo(1, within(1e-9));
        var normal = jacobian.transpose().multiply(jacobian);
        double[] step =
                new QRDecomposition(jacobian).getSolver().solve(residual).toArray();
        for (int row = 0; row < step.length; row++) {
            double length = Math.sqrt(normal.getEntry(row, row));
            assertThat(fit.equations().solution()[row])
                    .isCloseTo(step[row], within(1e-6 * residual.getNorm() / length));
            for (int column = 0; column < step.length; column++) {
                assertThat(fit.equations().product(row, column))
                        .isCloseTo(
                                normal.getEntry(row, column),
                                within(1e-9 * length * Math.sqrt(normal.getEntry(column, column))));
            }
        }
    }

    private static RealMatrix jacobian(Model model, int size) {
        var jacobian = new Array2DRowRealMatrix(size, model.parameterCount());
        for (int t = 0; t < size; t++) {
            int column = 0;
            jacobian.setEntry(t, column++, 1);
            if (model.drifts()) {
                jacobian.setEntry(t, column++, t);
            }
            for (var term : model.components()) {
                double cos = Math.exp(-term.decay() * t) * Math.cos(term.alpha() * t);
                double sin = Math.exp(-term.decay() * t) * Math.sin(term.alpha() * t);
                jacobian.setEntry(t, column++, cos);
                jacobian.setEntry(t, column++, sin);
                jacobian.setEntry(t, column++, -t * (term.cosine() * cos + term.sine() * sin));
                jacobian.setEntry(t, column++, t * (term.sine() * cos - term.cosine() * sin));
            }
        }
        return jacobian;
    }

    @Property(tries = 100, seed = "2")
    void aScaleHoldsTheSumsAboutTheMean(@ForAll @IntRange(min = 3, max = 300) int size, @ForAll long seed) {
        var random = new Random(seed);
        double[] values = IntStream.range(0, size + 5)
                .mapToDouble(i -> 100 + 0.02 * i + random.nextGaussian())
                .toArray();
        double mean = StatUtils.mean(values, 5, size);
        double[] centred =
                Arrays.stream(values).skip(5).map(value -> value - mean).toArray();
        double[] products = IntStream.range(0, 3)
                .mapToDouble(lag -> IntStream.range(lag, size)
                        .mapToDouble(i -> centred[i] * centred[i - lag])
                        .sum())
                .toArray();

        var scale = new Scale(Series.of(values, 5, size + 5));

        assertThat(scale.mean()).isCloseTo(mean, within(1e-10));
        assertThat(scale.squares()).isCloseTo(products[0], within(1e-8));
        assertThat(scale.strongestProduct())
                .isCloseTo(Math.max(Math.abs(products[1]), Math.abs(products[2])), within(1e-8));
        assertThat(scale.reach() + 1e-10).isGreaterThan(Math.max(StatUtils.max(centred), -StatUtils.min(centred)));
    }
}
