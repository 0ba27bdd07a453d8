package dev.ringdown.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import java.math.RoundingMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class TimestampTest {
    @Property(tries = 200, seed = "1")
    void keepsEveryDigit(@ForAll long digits, @ForAll @IntRange(min = 5, max = 18) int scale) {
        var seconds = BigDecimal.valueOf(digits, scale);

        assertThat(Timestamp.ofSeconds(seconds).toDecimal()).isEqualByComparingTo(seconds);
    }

    @Property(tries = 500, seed = "2")
    void printsAndRoundsAsBigDecimalDoes(
            @ForAll long digits,
            @ForAll @IntRange(min = 5, max = 18) int scale,
            @ForAll @IntRange(min = -2, max = 20) int kept) {
        var seconds = BigDecimal.valueOf(digits, scale);
        var time = Timestamp.ofSeconds(seconds);

        assertThat(time).hasToString(seconds.stripTrailingZeros().toPlainString());
        assertThat(time.rounded(kept).toDecimal()).isEqualByComparingTo(seconds.setScale(kept, RoundingMode.HALF_EVEN));
    }

    @Test
    void measuresPicosecondsAcrossASecondOfADate() {
        var before = Timestamp.ofSeconds(new BigDecimal("1767599999.999999999999"));

        assertThat(before.plusSeconds(3e-12).secondsSince(before)).isCloseTo(3e-12, withinPercentage(1e-6));
    }

    @Test
    void refusesAnAbsurdExponentWithoutExpandingIt() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Timestamp.ofSeconds(new BigDecimal("1e999999999")))
                .withMessageContaining("out of range");
    }
}
