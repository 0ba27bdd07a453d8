package dev.ringdown.modes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.simple.SimpleMatrix;
import org.ejml.simple.SimpleSVD;
import org.jspecify.annotations.Nullable;

/**
 * Covariance-driven subspace identification of one octave, weighted by canonical variates (Larimore 1990). The states
 * are the combinations of the past that best predict the future. A known force's future is regressed out of both first.
 * The model of any order is the leading block of one state matrix.
 */
final class Subspace {
    /**
     * White noise of this variance is assumed on every signal. No structure is linear to better than about 3%, and without
     * a floor a clean record's every distortion becomes a pole.
     */
    private static final double NOISE_FLOOR = 1e-3;

    /** The same for the force, which is zero between a hammer's hits. */
    private static final double FORCE_FLOOR = 1e-6;

    /** Noise alone gives canonical correlations of up to (√future + √past) / √rows. A real one is this much higher. */
    private static final double SIGNIFICANCE = 1.2;

    private static final int LEAST_ROWS_FOR_A_NUMBER = 4;

    /** Models are fitted from the order that the correlations show, to this much above it. */
    private static final int EXTRA_ORDERS = 14;

    private static final int HIGHEST_ORDER = 60;

    private final Octave octave;
    private final double[] correlations;
    private final SimpleMatrix state;
    private final SimpleMatrix output;

    /** Each has a column for a state, which gives that state from a whole row: from its future, a step later, and its past. */
    private final SimpleMatrix fromFuture;

    private final SimpleMatrix fromNext;
    private final SimpleMatrix fromPast;

    private Subspace(
            Octave octave,
            double[] correlations,
            SimpleMatrix covariance,
            SimpleMatrix fromFuture,
            SimpleMatrix fromNext,
            SimpleMatrix fromPast) {
        this.octave = octave;
        this.correlations = correlations;
        this.fromFuture = fromFuture;
        this.fromNext = fromNext;
        this.fromPast = fromPast;
        SimpleMatrix withStates = covariance.mult(fromPast);
        state = fromNext.transpose().mult(withStates);
        int present = octave.lags * octave.signals.length;
        output = withStates.rows(present, present + octave.responses);
    }

    /** Null if the octave has too few rows, or its past says nothing of its future. */
    static @Nullable Subspace of(Octave octave) {
        int lags = octave.lags;
        int count = octave.signals.length;
        int rows = octave.rowCount();
        if (rows < LEAST_ROWS_FOR_A_NUMBER * lags * count) {
            return null;
        }
        SimpleMatrix covariance = LaggedProducts.covariance(octave);
        int[] past = indices(0, lags, 0, count, count);
        int[] future = indices(lags, 2 * lags, 0, octave.responses, count);
        int[] force = indices(lags, 2 * lags + 1, octave.responses, count, count);
        int[] all = IntStream.range(0, octave.width()).toArray();
        SimpleMatrix byForce = null;
        SimpleMatrix free = covariance;
        if (force.length > 0) {
            byForce = floored(covariance, force, FORCE_FLOOR).solve(block(covariance, force, all));
            free = covariance
                    .minus(block(covariance, all, force).mult(byForce))
                    .plus(-FORCE_FLOOR, byForce.transpose().mult(byForce));
        }
        SimpleMatrix whitenFuture = whitener(floored(free, future, NOISE_FLOOR));
        SimpleMatrix whitenPast = whitener(floored(free, past, NOISE_FLOOR));
        if (whitenFuture == null || whitenPast == null) {
            return null;
        }
        SimpleSVD<SimpleMatrix> svd = whitenFuture
                .mult(block(free, future, past))
                .mult(whitenPast.transpose())
                .svd(true);
        double[] correlations = svd.getSingularValues();
        double noise = SIGNIFICANCE * (Math.sqrt(future.length) + Math.sqrt(past.length)) / Math.sqrt(rows);
        int significant = (int) Arrays.stream(correlations)
                .filter(correlation -> correlation > noise)
                .count();
        if (significant < 2) {
            return null;
        }
        int order = Math.min(Math.min(HIGHEST_ORDER, future.length - 2), significant + EXTRA_ORDERS) / 2 * 2;
        SimpleMatrix balance = SimpleMatrix.diag(Arrays.stream(correlations, 0, order)
                .map(value -> 1 / Math.sqrt(value + Double.MIN_NORMAL))
                .toArray());
        SimpleMatrix left =
                whitenFuture.transpose().mult(svd.getU().cols(0, order)).mult(balance);
        SimpleMatrix right =
                whitenPast.transpose().mult(svd.getV().cols(0, order)).mult(balance);
        int[] next = Arrays.stream(future).map(index -> index + count).toArray();
        return new Subspace(
                octave,
                correlations,
                covariance,
                spread(left, future, all.length, force, byForce),
                spread(left, next, all.length, force, byForce),
                spread(right, past, all.length, force, byForce));
    }

    /** The orders at which poles are sought. */
    int[] orders() {
        int highest = state.getNumRows();
        return IntStream.iterate(Math.max(2, highest - EXTRA_ORDERS), order -> order <= highest, order -> order + 2)
                .toArray();
    }

    /** One of each conjugate pair. EJML gives no complex eigenvectors, so these come from Commons Math. */
    List<Pole> poles(int order) {
        EigenDecomposition eigen;
        try {
            eigen = new EigenDecomposition(MatrixUtils.createRealMatrix(
                    state.extractMatrix(0, order, 0, order).toArray2()));
        } catch (MathIllegalStateException doesNotConverge) {
            return List.of(); // The other orders still count.
        }
        DMatrixRMaj inverse = new DMatrixRMaj(eigen.getV().getData());
        if (!CommonOps_DDRM.invert(inverse)) {
            return List.of();
        }
        List<Pole> poles = new ArrayList<>();
        for (int k = 0; k < order; k++) {
            if (eigen.getImagEigenvalue(k) > 0) {
                int row = k;
                Complex step = new Complex(eigen.getRealEigenvalue(k), eigen.getImagEigenvalue(k));
                ComplexVector right = new ComplexVector(
                        eigen.getV().getColumn(k), eigen.getV().getColumn(k + 1));
                ComplexVector left = new ComplexVector(
                        IntStream.range(0, order)
                                .mapToDouble(i -> inverse.get(row, i) / 2)
                                .toArray(),
                        IntStream.range(0, order)
                                .mapToDouble(i -> -inverse.get(row + 1, i) / 2)
                                .toArray());
                poles.add(new Pole(
                        order,
                        step,
                        step.log().multiply(octave.rateHz),
                        left,
                        right,
                        right.times(output),
                        1 / (variance(left) * variance(right))));
            }
        }
        return poles;
    }

    /** The weights that give, from a row, the error in predicting the mode's coordinate one step ahead. */
    ComplexVector innovation(Pole pole) {
        ComplexVector now = pole.left().times(fromFuture);
        ComplexVector next = pole.left().times(fromNext);
        for (int i = 0; i < now.real.length; i++) {
            next.real[i] -= pole.step().getReal() * now.real[i] - pole.step().getImaginary() * now.imaginary[i];
            next.imaginary[i] -=
                    pole.step().getReal() * now.imaginary[i] + pole.step().getImaginary() * now.real[i];
        }
        return next;
    }

    /** The weights that give, from a row's past, what correlates with this mode and with no other. */
    ComplexVector instrument(Pole pole) {
        return pole.right().times(fromPast);
    }

    /** The states are uncorrelated, and each has the variance 1 / correlation. */
    private double variance(ComplexVector ofStates) {
        double sum = 0;
        for (int i = 0; i < ofStates.real.length; i++) {
            sum += (ofStates.real[i] * ofStates.real[i] + ofStates.imaginary[i] * ofStates.imaginary[i])
                    / correlations[i];
        }
        return sum;
    }

    /** Turns weights on some numbers of a row into weights on the whole row, less what the force explains of them. */
    private static SimpleMatrix spread(
            SimpleMatrix weights, int[] places, int width, int[] force, @Nullable SimpleMatrix byForce) {
        SimpleMatrix whole = new SimpleMatrix(width, weights.getNumCols());
        for (int i = 0; i < places.length; i++) {
            whole.insertIntoThis(places[i], 0, weights.getRow(i));
        }
        if (byForce != null) {
            SimpleMatrix explained = byForce.mult(whole).negative();
            for (int i = 0; i < force.length; i++) {
                whole.insertIntoThis(force[i], 0, explained.getRow(i));
            }
        }
        return whole;
    }

    private static int[] indices(int fromLag, int untilLag, int fromSignal, int untilSignal, int count) {
        return IntStream.range(fromLag, untilLag)
                .flatMap(lag -> IntStream.range(lag * count + fromSignal, lag * count + untilSignal))
                .toArray();
    }

    private static SimpleMatrix block(SimpleMatrix matrix, int[] rows, int[] columns) {
        return SimpleMatrix.wrap(
                CommonOps_DDRM.extract(matrix.getDDRM(), rows, rows.length, columns, columns.length, null));
    }

    private static SimpleMatrix floored(SimpleMatrix covariance, int[] places, double floor) {
        return block(covariance, places, places).plus(floor, SimpleMatrix.identity(places.length));
    }

    /** The inverse of the Cholesky factor, or null if there is none. */
    private static @Nullable SimpleMatrix whitener(SimpleMatrix covariance) {
        var cholesky = DecompositionFactory_DDRM.chol(covariance.getNumRows(), true);
        if (covariance.hasUncountable() || !cholesky.decompose(covariance.getDDRM())) {
            return null;
        }
        DMatrixRMaj factor = cholesky.getT(null);
        TriangularSolver_DDRM.invertLower(factor.data, factor.numRows);
        return SimpleMatrix.wrap(factor);
    }
}
