package dev.ringdown.oscillator;

import java.util.function.UnaryOperator;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;

/** Direct numerical integration, to check the closed forms against. */
final class Newton {
    private Newton() {}

    static double[] integrate(UnaryOperator<double[]> slope, double seconds, double... start) {
        double[] end = new double[start.length];
        FirstOrderDifferentialEquations equations = new FirstOrderDifferentialEquations() {
            @Override
            public int getDimension() {
                return start.length;
            }

            @Override
            public void computeDerivatives(double time, double[] y, double[] result) {
                System.arraycopy(slope.apply(y), 0, result, 0, y.length);
            }
        };
        new DormandPrince853Integrator(0, seconds, 1e-12, 1e-12).integrate(equations, 0, start, seconds, end);
        return end;
    }
}
