package dev.ringdown.oscillator;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.OptionalDouble;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.DoubleRange;
import org.apache.commons.math3.analysis.integration.IterativeLegendreGaussIntegrator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClosedFormsTest {
    private static final Oscillation PAPER = new Oscillation(2, 1, PI, PI / 4);

    @Test
    void thePapersEquationHasThePapersSolution() {
        Equation equation = new Oscillator(1, 2, PI * PI + 1).equation();
        Oscillation solution = equation.solve(Math.sqrt(2), (PI - 1) * Math.sqrt(2))
                .oscillation()
                .orElseThrow();

        assertThat(new double[] {
                    solution.amplitude(), solution.decayPerSecond(), solution.angularFrequency(), solution.phaseRad()
                })
                .containsExactly(new double[] {2, 1, PI, PI / 4}, within(1e-12));
        assertThat(Equation.of(PAPER).leftSide()).isEqualTo("x'' + 2.000 x' + 10.870 x");
        assertThat(PAPER.firstMaximumSeconds()).isCloseTo(0.15, within(0.005));
        assertThat(PAPER.at(0.25)).isCloseTo(PAPER.envelope(0.25), within(1e-12));
        assertThat(PAPER.integral(0.25, 2.25)).isCloseTo(0.123905, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"0,0.632708", "0.3,0.302572", "1,-0.232760", "1.7,0.061265"})
    void thePapersAutocorrelation(double lag, double integrated) {
        assertThat(PAPER.autocorrelation(lag)).isCloseTo(integrated, within(1e-6));
        assertThat(PAPER.normalisedAutocorrelation(lag)).isCloseTo(integrated / 0.632708, within(2e-6));
    }

    @ParameterizedTest
    @CsvSource({"0,UNDAMPED,0,5", "6,UNDERDAMPED,-3,4", "10,CRITICALLY_DAMPED,-5,0", "26,OVERDAMPED,-1,0"})
    void eachRegimeHasItsRoots(double damping, Regime regime, double real, double imaginary) {
        Equation equation = new Oscillator(1, damping, 25).equation();

        assertThat(equation.regime()).isEqualTo(regime);
        assertThat(equation.roots().get(0).getReal()).isCloseTo(real, within(1e-12));
        assertThat(equation.roots().get(0).getImaginary()).isCloseTo(imaginary, within(1e-12));
        assertThat(equation.roots().get(1).getReal()).isCloseTo(-damping - real, within(1e-12));
    }

    @Provide
    Arbitrary<Double> ratios() {
        return Arbitraries.of(0.0, 1e-5, 0.1, 0.7, 1 - 1e-12, 1.0, 1 + 1e-12, 1.5, 20.0);
    }

    @Property(tries = 200, seed = "1")
    void theSolutionAgreesWithIntegration(
            @ForAll("ratios") double ratio,
            @ForAll @DoubleRange(min = 0.5, max = 5) double m,
            @ForAll @DoubleRange(min = 1, max = 40) double k,
            @ForAll @DoubleRange(min = -2, max = 2) double x0,
            @ForAll @DoubleRange(min = -9, max = 9) double v0,
            @ForAll @DoubleRange(min = 0.1, max = 3) double t) {
        double c = 2 * ratio * Math.sqrt(m * k);
        FreeResponse x = new Oscillator(m, c, k).equation().solve(x0, v0);
        double[] y = Newton.integrate(s -> new double[] {s[1], -(c * s[1] + k * s[0]) / m, s[0]}, t, x0, v0, 0);

        assertThat(new double[] {x.at(t), x.derivative().at(t), x.integral(0, t)})
                .containsExactly(y, within(1e-6));
        assertThat(x.derivative().derivative().at(t)).isCloseTo(-(c * y[1] + k * y[0]) / m, within(1e-5));
        OptionalDouble peak = x.firstMaximumSeconds();
        peak.ifPresent(time -> {
            assertThat(x.derivative().at(time)).isCloseTo(0, within(1e-6));
            assertThat(x.at(time)).isNotNegative();
        });
        for (double time = 0.01; time < Math.min(5, peak.orElse(5)); time += 0.01) {
            assertThat(x.derivative().at(time - 0.01) > 1e-7 && x.derivative().at(time) < -1e-7)
                    .as("an earlier peak at %s", time)
                    .isFalse();
        }
    }

    @Property(tries = 100, seed = "2")
    void autocorrelationAndEchoAgreeWithTheirDefinitions(
            @ForAll @DoubleRange(min = -0.5, max = 2) double b,
            @ForAll @DoubleRange(min = 2, max = 9) double alpha,
            @ForAll @DoubleRange(min = -3, max = 3) double phase,
            @ForAll @DoubleRange(min = 0, max = 2) double lag) {
        Oscillation x = new Oscillation(1.5, b, alpha, phase);
        double period = 2 * PI / alpha;
        double integral = new IterativeLegendreGaussIntegrator(16, 1e-12, 1e-12)
                .integrate(100_000, t -> x.at(t) * x.at(t + lag), 0, period);

        assertThat(x.autocorrelation(lag)).isCloseTo(integral / period, within(1e-8));
        assertThat(x.plusEcho(0.4 * Math.exp(b * lag), -alpha * lag).at(2))
                .isCloseTo(x.at(2) + 0.4 * x.at(2 - lag), within(1e-10));
    }

    @Test
    void thePapersEchoPartlyCancelsItsSignal() {
        Oscillation sum = new Oscillation(1, 0, PI, 0).plusEcho(1, 0.75 * PI);

        assertThat(sum.amplitude()).isCloseTo(2 * Math.cos(0.375 * PI), within(1e-12));
        assertThat(sum.phaseRad()).isCloseTo(0.375 * PI, within(1e-12));
    }
}
