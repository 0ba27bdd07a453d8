package dev.ringdown.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ringdown.wire.json.Decimals;
import dev.ringdown.wire.json.Json;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DecimalsTest {
    private static String written(double value, int digits) {
        byte[] object = Json.object(json -> {
            json.writeFieldName("x");
            Decimals.significant(json, value, digits);
        });
        return new String(object, 5, object.length - 6, UTF_8);
    }

    @ParameterizedTest
    @CsvSource({
        "0, 0",
        "125, 125",
        "100, 100",
        "-0.0123456, -0.0123",
        "9.9996, 10",
        "123456, 1.23E+5",
        "1.5e-12, 1.50E-12"
    })
    void aNumberIsAsShortAsItsDigitsAllow(double value, String text) {
        assertThat(written(value, 3)).isEqualTo(text);
    }

    @Property(tries = 500, seed = "1")
    void itRoundsAsBigDecimalDoes(@ForAll @IntRange(min = -200, max = 200) int exponent, @ForAll long seed) {
        double value = new Random(seed).nextGaussian() * Math.pow(10, exponent / (seed % 2 == 0 ? 1 : 20.0));

        assertThat(new BigDecimal(written(value, 5))).isEqualByComparingTo(new BigDecimal(value, new MathContext(5)));
    }
}
