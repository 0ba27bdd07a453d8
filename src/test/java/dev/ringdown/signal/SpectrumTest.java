package dev.ringdown.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

class SpectrumTest {
    @Property(tries = 100, seed = "1")
    void isCommonsMathsTransform(
            @ForAll @IntRange(min = 1, max = 3000) int size, @ForAll boolean padded, @ForAll long seed) {
        double[] values = new Random(seed).doubles(size, -1, 1).toArray();

        var spectrum = Spectrum.of(values, padded ? 3 * size : 0);

        int length = 2 * (spectrum.bins() - 1);
        var expected = new FastFourierTransformer(DftNormalization.STANDARD)
                .transform(Arrays.copyOf(values, length), TransformType.FORWARD);
        assertThat(length).isGreaterThanOrEqualTo(padded ? 3 * size : size);
        assertThat(spectrum.binRadians()).isEqualTo(2 * Math.PI / length);
        for (int bin = 0; bin < spectrum.bins(); bin++) {
            assertThat(spectrum.real(bin)).isCloseTo(expected[bin].getReal(), within(1e-9));
            assertThat(spectrum.imaginary(bin)).isCloseTo(expected[bin].getImaginary(), within(1e-9));
        }
    }

    @Property(tries = 30, seed = "2")
    void theAutocorrelationIsTheMeanOfProducts(@ForAll @IntRange(min = 2, max = 200) int size, @ForAll long seed) {
        double[] values = new Random(seed).doubles(size, -1, 1).toArray();
        double[] expected = IntStream.range(0, size / 2)
                .mapToDouble(lag -> IntStream.range(lag, size)
                        .mapToDouble(i -> values[i] * values[i - lag])
                        .average()
                        .orElseThrow())
                .toArray();

        assertThat(Spectrum.autocorrelation(values, size / 2)).containsExactly(expected, within(1e-12));
    }
}
