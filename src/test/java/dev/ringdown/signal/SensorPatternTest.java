package dev.ringdown.signal;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;

class SensorPatternTest {
    @Test
    void onlyAPatternWithAColonLooksAtTheChannel() {
        Sensor sensor = new Sensor("cabinet-1/A2", "accel_x");
        assertThat(new SensorPattern("cabinet-?/*").matches(sensor)).isTrue();
        assertThat(new SensorPattern("*:accel_?").matches(sensor)).isTrue();
        assertThat(new SensorPattern("*:accel_y").matches(sensor)).isFalse();
        assertThat(new SensorPattern("*_x").matches(sensor)).isFalse();
        assertThat(new SensorPattern("a:b").matches(new Sensor("a:b", "x"))).isTrue();
    }

    @Test
    void manyStarsDoNotBacktrack() {
        assertThat(new SensorPattern("*a".repeat(40) + "b").matches(new Sensor("a".repeat(5000), "x")))
                .isFalse();
    }

    @Property(seed = "1")
    void agreesWithARegularExpression(
            @ForAll @Chars({'a', 'b', '*', '?'}) @StringLength(min = 1, max = 6) String glob,
            @ForAll @Chars({'a', 'b', '*'}) @StringLength(max = 8) String unit) {
        assertThat(new SensorPattern(glob).matches(new Sensor(unit, "x")))
                .isEqualTo(unit.matches(glob.replace("?", ".").replace("*", ".*")));
    }
}
