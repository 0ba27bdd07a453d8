package dev.ringdown.oscillator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RackTest {
    /** A uniform chain that is fixed at one end has ω = 2√(k/m)·sin(θ/2), with θ = (2j − 1)π/7. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1, 1e6})
    void aUniformChainHasTheTextbookModes(double omega) {
        Oscillator unit = new Oscillator(2, 0.04 * omega, Rack.springPair(omega * omega));
        List<RackMode> modes = new Rack(unit, unit, unit).modes();

        assertThat(modes).hasSize(3);
        for (int j = 0; j < 3; j++) {
            double theta = (2 * j + 1) * Math.PI / 7;
            RackMode mode = modes.get(j);
            assertThat(Equation.of(mode.oscillation()).naturalAngularFrequency())
                    .isCloseTo(2 * omega * Math.sin(theta / 2), withinPercentage(1e-8));
            assertThat(mode.decayPerSecond()).isCloseTo(0.01 * omega, withinPercentage(1e-6));
            assertThat(mode.shape().get(0) / mode.shape().get(2))
                    .isCloseTo(Math.sin(3 * theta) / Math.sin(theta), within(1e-8));
        }
    }

    /** Over a time t, each root r must be an eigenvalue exp(rt) of what Kirchhoff's loop equations do to a state. */
    @Property(tries = 50, seed = "3")
    void theModesAreThoseOfTheIntegratedCircuit(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Supplier<Oscillator> unit =
                () -> new Oscillator(random.nextDouble(1, 5), random.nextDouble(3), random.nextDouble(5, 50));
        Rack rack = new Rack(unit.get(), unit.get(), unit.get()).withDamper(random.nextDouble(30));
        double t = 0.2;
        RealMatrix step = MatrixUtils.createRealIdentityMatrix(6);
        for (int i = 0; i < 6; i++) {
            step.setColumn(i, Newton.integrate(y -> kirchhoff(rack.electricalAnalogue(), y), t, step.getColumn(i)));
        }

        // Traces of the first powers fix all six eigenvalues.
        for (int power = 1; power <= 6; power++) {
            double time = power * t;
            double sum = rack.modes().stream()
                    .mapToDouble(mode -> (mode.oscillates() ? 2 : 1)
                            * Math.exp(-mode.decayPerSecond() * time)
                            * Math.cos(mode.angularFrequency() * time))
                    .sum();
            assertThat(sum).isCloseTo(step.power(power).getTrace(), within(1e-8));
        }
    }

    private static double[] kirchhoff(List<Circuit> loops, double[] y) {
        double[] slope = {y[3], y[4], y[5], 0, 0, 0};
        double voltageAbove = 0;
        for (int i = 0; i < 3; i++) {
            Circuit loop = loops.get(i);
            double voltage = (y[i] - (i < 2 ? y[i + 1] : 0)) / loop.capacitanceFarads();
            slope[3 + i] = (voltageAbove - voltage - loop.resistanceOhms() * y[3 + i]) / loop.inductanceHenries();
            voltageAbove = voltage;
        }
        return slope;
    }
}
