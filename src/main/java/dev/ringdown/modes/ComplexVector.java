package dev.ringdown.modes;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.ejml.simple.SimpleMatrix;

/** A column of complex numbers. */
final class ComplexVector {
    final double[] real;
    final double[] imaginary;

    ComplexVector(double[] real, double[] imaginary) {
        this.real = real;
        this.imaginary = imaginary;
    }

    /** The matrix's leading columns times this. */
    ComplexVector times(SimpleMatrix matrix) {
        ComplexVector product = new ComplexVector(new double[matrix.getNumRows()], new double[matrix.getNumRows()]);
        double[] cells = matrix.getDDRM().data;
        for (int row = 0; row < product.real.length; row++) {
            for (int k = 0, at = row * matrix.getNumCols(); k < real.length; k++, at++) {
                product.real[row] += cells[at] * real[k];
                product.imaginary[row] += cells[at] * imaginary[k];
            }
        }
        return product;
    }

    double squaredLength() {
        return Shapes.dot(real, real) + Shapes.dot(imaginary, imaginary);
    }

    /** The modal assurance criterion, |aᴴb|² / (|a|²·|b|²). */
    double mac(ComplexVector other) {
        double re = Shapes.dot(real, other.real) + Shapes.dot(imaginary, other.imaginary);
        double im = Shapes.dot(real, other.imaginary) - Shapes.dot(imaginary, other.real);
        return (re * re + im * im) / squaredLength() / other.squaredLength();
    }

    /** Modal phase collinearity, |Σφ²| / Σ|φ|²: 1 if all channels move in or against phase. */
    double collinearity() {
        return sumOfSquares().abs() / squaredLength();
    }

    /** The real shape nearest to this, with 1 as its largest value. */
    List<Double> realShape() {
        double angle = sumOfSquares().getArgument() / 2;
        return Shapes.normalised(IntStream.range(0, real.length)
                .mapToDouble(i -> real[i] * Math.cos(angle) + imaginary[i] * Math.sin(angle))
                .toArray());
    }

    private Complex sumOfSquares() {
        return new Complex(Shapes.dot(real, real) - Shapes.dot(imaginary, imaginary), 2 * Shapes.dot(real, imaginary));
    }
}
