package dev.ringdown.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.SensorFrame;
import dev.ringdown.signal.Timestamp;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClimateTest {
    private static final int RATE_HZ = 400;
    private static final String UNIT = "cabinet-1/A1";

    @ParameterizedTest
    @CsvSource({
        "heat, cabinet-1/A1, temperature_c, 48, 52",
        "overheat, cabinet-1/A1, temperature_c, 73, 77",
        "cold, cabinet-1/A1, temperature_c, 8, 10",
        "slow-fan, cabinet-1/A1, fan_rpm, 1350, 1750",
        "low-airflow, cabinet-1/A1, airflow_cfm, 42, 68",
        "dry, cabinet-1/A1, humidity_pct, 5, 7",
        "damp, cabinet-1/A1, humidity_pct, 91, 93",
        "humid-room, cabinet-1, room_humidity_pct, 84, 86"
    })
    void aFaultMovesItsChannelAndARepairBringsItBack(String fault, String unit, String channel, int low, int high) {
        double[] readings = values(fault + ":10-40", new Sensor(unit, channel));

        assertThat(readings).hasSize(70);
        assertThat(readings[39]).isBetween((double) low, (double) high);
        assertThat(readings[69]).isCloseTo(readings[5], withinPercentage(5));
    }

    @Test
    void sensorsFallSilentStickAndClip() {
        Sensor sensor = new Sensor(UNIT, Sensor.DEFAULT_CHANNEL);

        assertThat(values("silent:10-40", sensor)).hasSize(40 * RATE_HZ);
        assertThat(Arrays.stream(values("stuck", sensor)).distinct()).hasSize(1);
        assertThat(Arrays.stream(values("clipping", sensor)).max()).hasValue(0.4);
    }

    private static double[] values(String fault, Sensor sensor) {
        Fleet fleet = new Fleet(1, 1, RATE_HZ, Timestamp.ZERO, List.of(Fault.parse(UNIT + ":" + fault)));
        return IntStream.range(0, 70 * 4)
                .mapToObj(frame -> fleet.nextWithConditions(RATE_HZ / 4))
                .flatMap(List::stream)
                .filter(frame -> frame.sensor().equals(sensor))
                .map(SensorFrame::frame)
                .flatMapToDouble(frame -> Arrays.stream(frame.values()))
                .toArray();
    }
}
