package dev.ringdown.health.trend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ringdown.Schemas;
import dev.ringdown.health.AnomalyType;
import dev.ringdown.health.BaselineView;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.Timestamp;
import dev.ringdown.wire.StatusJson;
import dev.ringdown.wire.output.TrendJson;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class TrendsTest {
    private static final double DAY = 86_400;
    private static final Reference USUAL = new Reference(40, new BaselineView.Range(1, 0.9, 1.1), Math.log(1.6));

    private Trends trends = new Trends();

    @Test
    void aYearFitsInLittleRoomWithPointsAtEveryScale() throws IOException {
        for (int minute = 0; minute <= 365 * 1440; minute += 5) {
            add(60.0 * minute, 1);
        }
        var bytes = new ByteArrayOutputStream();
        trends.writeTo(new DataOutputStream(bytes));
        Trends restored = new Trends();
        restored.readFrom(new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())));

        assertThat(bytes.size()).isLessThan(1700);
        assertThat(restored.series()).isEqualTo(trends.series());
        assertThat(times()).isSorted().doesNotHaveDuplicates();
        double[] ages = {-1, 3600, DAY, 30 * DAY, 365 * DAY};
        for (int i = 1; i < ages.length; i++) {
            double newest = 365 * DAY - ages[i - 1];
            double oldest = 365 * DAY - ages[i];
            assertThat(times().stream().filter(time -> time >= oldest && time < newest))
                    .hasSizeGreaterThan(7);
        }
    }

    @Test
    void everyMonthlyVisitIsKept() {
        for (int visit = 0; visit < 24; visit++) {
            for (int second = 0; second < 100; second++) {
                add(30 * DAY * visit + second, 1);
            }
        }
        assertThat(times().stream().map(time -> Math.round(time / DAY)).distinct())
                .hasSize(24)
                .allMatch(day -> day % 30 == 0);
    }

    @Test
    void anEvenLossIsForecastForTheDayThatArithmeticGives() {
        hourly(day -> 1 - 0.01 * day);
        Forecast forecast = trends.forecast(20 * DAY).orElseThrow();

        assertThat(forecast.type()).isEqualTo(AnomalyType.DAMPING_DROP);
        assertThat(forecast.criticalAtSeconds() / DAY).isCloseTo(37.5, within(3.0));
        assertThat(37.5 * DAY).isBetween(forecast.earliestSeconds(), forecast.latestSeconds());
        Sensor sensor = new Sensor("a", "vibration");
        Timestamp at = Timestamp.ofSeconds(20 * DAY);
        Schemas.assertFits("trend", new String(TrendJson.encode(sensor, at, trends.series()), StandardCharsets.UTF_8));
        byte[] status = StatusJson.ofWaveform(sensor, at, List.of(), null, null, null, forecast);
        Schemas.assertFits("status", new String(status, StandardCharsets.UTF_8));
    }

    @Test
    void scatterFromReadingToReadingSeldomHidesALossThatHasGoneFar() {
        int forecast = 0;
        for (int seed = 0; seed < 40; seed++) {
            trends = new Trends();
            SplittableRandom random = new SplittableRandom(seed);
            for (int hour = 0; hour <= 480; hour++) {
                add(3600.0 * hour, (1 - 0.01 * hour / 24) * (1 + 0.03 * random.nextGaussian()));
            }
            forecast += trends.forecast(20 * DAY).isPresent() ? 1 : 0;
        }

        assertThat(forecast).isGreaterThanOrEqualTo(36);
    }

    @Test
    void aStepIsNoTrend() {
        for (int day = 2; day < 20; day++) {
            int stepDay = day;
            hourly(now -> now < stepDay ? 1 : 0.75);
            assertThat(trends.forecast(20 * DAY)).as("step on day " + day).isEmpty();
        }
    }

    @Test
    void aDriftThatHasEndedIsNoTrend() {
        hourly(day -> 1 - 0.02 * Math.min(day, 12));
        assertThat(trends.forecast(20 * DAY)).isEmpty();
    }

    @Test
    void relearningEndsTheForecastAndKeepsThePast() {
        hourly(day -> 1 - 0.01 * day);
        List<Double> before = times();
        trends.forgetBaselines();
        assertThat(times()).isEqualTo(before);
        add(20 * DAY + 3600, 1);
        assertThat(trends.forecast(20 * DAY)).isEmpty();
    }

    /** Twenty days with 1% of scatter. Starting at zero again sets the clock back, which clears the history. */
    private void hourly(DoubleUnaryOperator ratioOnDay) {
        SplittableRandom random = new SplittableRandom(1);
        for (int hour = 0; hour <= 480; hour++) {
            add(3600.0 * hour, ratioOnDay.applyAsDouble(hour / 24.0) * (1 + 0.01 * random.nextGaussian()));
        }
    }

    private void add(double seconds, double ratio) {
        trends.add(Measure.RINGDOWN_DAMPING, USUAL, new Point(seconds, Math.log(ratio), Math.log(ratio), 1));
    }

    private List<Double> times() {
        return trends.series().get(0).points().stream().map(Point::seconds).toList();
    }
}
