package dev.ringdown.estimate.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ringdown.estimate.numeric.Trace;
import java.util.BitSet;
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

/** The sums that are gathered by shortcuts, against their definitions and Commons Math. */
class QuickSumsTest {
    @Property(tries = 60, seed = "1")
    void straightTermsGiveWhatTheWholeJacobianDoes(
            @ForAll boolean gaps,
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
        var trace = noise(size, gaps, random);
        var residual = residual(trace, model);
        RealMatrix jacobian = jacobian(model, trace);

        var fit = evaluate(trace, model);

        assertThat(fit.residual()).containsExactly(residual.toArray(), within(10 * Component.VANISHED));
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
                                within(1e-7 * length * Math.sqrt(normal.getEntry(column, column))));
            }
        }
    }

    @Property(tries = 30, seed = "1")
    void bentTermsGiveWhatTheirOwnCurveDoes(
            @ForAll @IntRange(min = 1000, max = 4000) int size, @ForAll boolean gaps, @ForAll long seed) {
        var random = new Random(seed);
        double decay = (1 + 7 * random.nextDouble()) / size;
        var bend = Backbone.flat(decay, size)
                .withParameters(random.doubles(8, -0.2, 0.2).toArray(), 0);
        var model = new Model(0, 0.3, true, 1e-4, List.of())
                .plus(new Component(0, 1, -0.5, decay, 0.1 + random.nextDouble(), bend))
                .plus(new Component(0, 0.3, 0.2, 3 * decay, 2, null));
        var trace = noise(size, gaps, random);
        var residual = residual(trace, model);
        RealMatrix jacobian = byDifferences(model, trace);

        var fit = evaluate(trace, model);

        // Chords stand in for the bend: 96 of them in the residual, and 16 in the products.
        assertThat(fit.residual()).containsExactly(residual.toArray(), within(1e-3));
        var normal = jacobian.transpose().multiply(jacobian);
        for (int row = 0; row < model.parameterCount(); row++) {
            for (int column = 0; column <= row; column++) {
                double lengths = Math.sqrt(normal.getEntry(row, row) * normal.getEntry(column, column));
                assertThat(fit.equations().product(row, column))
                        .isCloseTo(normal.getEntry(row, column), within(0.05 * lengths));
            }
        }
    }

    @Property(tries = 10, seed = "1")
    void aBentTermIsFoundAgainFromItsStraightPart(@ForAll boolean gaps, @ForAll long seed) {
        var random = new Random(seed);
        var straight = new Component(0, 1, -0.5, 1e-3, 0.1 + random.nextDouble(), null);
        var bend = Backbone.flat(1e-3, 3000)
                .withParameters(random.doubles(8, -0.2, 0.2).toArray(), 0);
        var truth = new Component(0, 1, -0.5, 1e-3, straight.alpha(), bend);
        var times = noise(3000, gaps, random);
        var trace = times.withValues(IntStream.range(0, times.size())
                .mapToDouble(i -> truth.at(times.time(i)) + 1e-3 * random.nextGaussian())
                .toArray());

        var fit = LeastSquares.fit(trace, Model.level(0, 0).plus(straight.bent(3000)));

        assertThat(Math.sqrt(fit.variance())).isCloseTo(1e-3, within(5e-5));
    }

    private static Fit evaluate(Trace trace, Model model) {
        var closedForm = ClosedFormJacobian.of(trace, model);
        assertThat(closedForm.suits(model)).isTrue();
        return closedForm.evaluate(model, new double[trace.size()]);
    }

    /** With gaps, one sample in a hundred is missing. */
    private static Trace noise(int size, boolean gaps, Random random) {
        var missing = new BitSet();
        random.ints(gaps ? size / 100 : 0, 1, size).forEach(missing::set);
        return Trace.even(random.doubles(size).toArray()).without(missing);
    }

    private static ArrayRealVector residual(Trace trace, Model model) {
        return new ArrayRealVector(IntStream.range(0, trace.size())
                .mapToDouble(i -> trace.value(i) - model.at(trace.time(i)))
                .toArray());
    }

    private static RealMatrix byDifferences(Model model, Trace trace) {
        var jacobian = new Array2DRowRealMatrix(trace.size(), model.parameterCount());
        var here = residual(trace, model);
        for (int column = 0; column < model.parameterCount(); column++) {
            double[] step = new double[model.parameterCount()];
            step[column] = 1e-8;
            jacobian.setColumnVector(
                    column, here.subtract(residual(trace, model.movedBy(step))).mapDivide(1e-8));
        }
        return jacobian;
    }

    private static RealMatrix jacobian(Model model, Trace trace) {
        var jacobian = new Array2DRowRealMatrix(trace.size(), model.parameterCount());
        for (int i = 0; i < trace.size(); i++) {
            double t = trace.time(i);
            int column = 0;
            jacobian.setEntry(i, column++, 1);
            if (model.drifts()) {
                jacobian.setEntry(i, column++, t);
            }
            for (var term : model.components()) {
                double cos = Math.exp(-term.decay() * t) * Math.cos(term.alpha() * t);
                double sin = Math.exp(-term.decay() * t) * Math.sin(term.alpha() * t);
                jacobian.setEntry(i, column++, cos);
                jacobian.setEntry(i, column++, sin);
                jacobian.setEntry(i, column++, -t * (term.cosine() * cos + term.sine() * sin));
                jacobian.setEntry(i, column++, t * (term.sine() * cos - term.cosine() * sin));
            }
        }
        return jacobian;
    }
}
