package dev.ringdown.simulate;

import dev.ringdown.oscillator.Rack;
import java.util.SplittableRandom;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;

/**
 * Makes the displacements of a rack whose top unit is struck every few seconds. It integrates the equations of motion
 * and knows nothing of their modes, so it is an independent check on them.
 */
final class RackSignal {
    private static final int STATES = 2 * Rack.UNITS;
    private static final double INTEGRATION_TOLERANCE = 1e-12;

    /** Long enough for the standard rack to sink into the noise before the next strike. */
    private static final double MIN_STRIKE_GAP_SECONDS = 4;

    private static final double MAX_STRIKE_GAP_SECONDS = 6;
    private static final double FIRST_STRIKE_SECONDS = 1;

    private final RealMatrix step;
    private final double strikeVelocity;
    private final double rateHz;
    private final SplittableRandom random;

    private double[] state = new double[STATES];
    private long sample;
    private double nextStrikeSeconds = FIRST_STRIKE_SECONDS;

    RackSignal(Rack rack, double rateHz, SplittableRandom random) {
        this.rateHz = rateHz;
        this.random = random;
        step = integrate(rack.stateMatrix(), 1 / rateHz);
        // Would swing A1 alone to an amplitude of 1, like the fleet's other units.
        strikeVelocity = rack.a1().equation().naturalAngularFrequency();
    }

    /** That many samples of each unit, from A1 down. */
    double[][] next(int count) {
        double[][] values = new double[Rack.UNITS][count];
        for (int i = 0; i < count; i++, sample++) {
            if (sample / rateHz >= nextStrikeSeconds) {
                state[Rack.UNITS] += strikeVelocity * UnitSignal.strikeStrength(random);
                nextStrikeSeconds += random.nextDouble(MIN_STRIKE_GAP_SECONDS, MAX_STRIKE_GAP_SECONDS);
            }
            for (int unit = 0; unit < Rack.UNITS; unit++) {
                values[unit][i] = UnitSignal.measure(state[unit], random);
            }
            state = step.operate(state);
        }
        return values;
    }

    /** The equations are linear, so integrating each basis vector over one sample gives the step for any state. */
    private static RealMatrix integrate(RealMatrix system, double seconds) {
        FirstOrderDifferentialEquations equations = new FirstOrderDifferentialEquations() {
            @Override
            public int getDimension() {
                return STATES;
            }

            @Override
            public void computeDerivatives(double time, double[] y, double[] slope) {
                System.arraycopy(system.operate(y), 0, slope, 0, STATES);
            }
        };
        RealMatrix step = MatrixUtils.createRealIdentityMatrix(STATES);
        for (int column = 0; column < STATES; column++) {
            double[] y = step.getColumn(column);
            new DormandPrince853Integrator(0, seconds, INTEGRATION_TOLERANCE, INTEGRATION_TOLERANCE)
                    .integrate(equations, 0, y, seconds, y);
            step.setColumn(column, y);
        }
        return step;
    }
}
