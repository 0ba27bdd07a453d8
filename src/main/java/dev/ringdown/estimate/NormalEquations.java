package dev.ringdown.estimate;

import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.NonSymmetricMatrixException;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/** JᵀJ and Jᵀr of a least-squares problem, factored as RᵀR and Rᵀz. */
final class NormalEquations {
    /** On a unit diagonal: it lets two coinciding terms be factored, and is far below any error that matters. */
    private static final double RIDGE = 1e-11;

    private final double[][] normal;
    private final double[] scales;
    private final RealMatrix lower;
    private final RealVector projected;
    private final boolean solvable;

    NormalEquations(double[][] normal, double[] gradient) {
        this.normal = normal;
        int size = gradient.length;
        scales = new double[size];
        projected = MatrixUtils.createRealVector(gradient);
        for (int i = 0; i < size; i++) {
            scales[i] = normal[i][i] > 0 ? Math.sqrt(normal[i][i]) : 1;
            projected.setEntry(i, gradient[i] / scales[i]);
        }
        double[][] scaled = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                scaled[i][j] = i == j ? 1 + RIDGE : normal[i][j] / (scales[i] * scales[j]);
            }
        }
        RealMatrix factor;
        try {
            factor = new CholeskyDecomposition(new Array2DRowRealMatrix(scaled, false), 0, 0).getL();
            MatrixUtils.solveLowerTriangularSystem(factor, projected);
        } catch (NonPositiveDefiniteMatrixException | NonSymmetricMatrixException overflowed) {
            factor = MatrixUtils.createRealIdentityMatrix(size);
            projected.set(Double.NaN);
        }
        lower = factor;
        solvable = Double.isFinite(projected.getNorm());
    }

    boolean isSolvable() {
        return solvable;
    }

    int size() {
        return scales.length;
    }

    /** An entry of JᵀJ. */
    double product(int row, int column) {
        return normal[row][column];
    }

    /** An entry of R. */
    double factor(int row, int column) {
        return lower.getEntry(column, row) * scales[column];
    }

    /** An entry of z. */
    double projected(int row) {
        return projected.getEntry(row);
    }

    /** How much of the squared residual a Gauss–Newton step would remove. */
    double attainableGain() {
        return projected.dotProduct(projected);
    }

    /** The variance, in unit noise, of a function whose gradient by the parameters from {@code first} on is given. */
    double variance(int first, double... gradient) {
        RealVector scaled = MatrixUtils.createRealVector(new double[size()]);
        for (int i = 0; i < gradient.length; i++) {
            scaled.setEntry(first + i, gradient[i] / scales[first + i]);
        }
        MatrixUtils.solveLowerTriangularSystem(lower, scaled);
        return scaled.dotProduct(scaled);
    }
}
