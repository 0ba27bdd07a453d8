package dev.ringdown.pipeline.track;

import static dev.ringdown.health.AnomalyState.FIRING;
import static dev.ringdown.health.AnomalyState.RESOLVED;
import static dev.ringdown.health.AnomalyType.LEVEL_RISE;
import static dev.ringdown.health.AnomalyType.SENSOR_CLOCK;
import static dev.ringdown.pipeline.track.Watched.HOUR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ringdown.estimate.Kind;
import dev.ringdown.health.AnomalyType;
import dev.ringdown.health.Limit;
import dev.ringdown.health.Limits;
import dev.ringdown.health.trend.Point;
import dev.ringdown.signal.Frame;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An hourly sensor whose hum grows at hour 50, and whose clock fails before or after that. */
class ClockAccidentsTest {
    private static final int HOURS = 75;
    private static final int FAULT = 50;

    record Accident(String name, IntToDoubleFunction stamp, boolean mends) {
        @Override
        public String toString() {
            return name;
        }
    }

    private static IntToDoubleFunction between(int from, int until, IntToDoubleFunction wrong) {
        return hour -> hour >= from && hour < until ? wrong.applyAsDouble(hour) : hour * HOUR;
    }

    static Stream<Arguments> accidents() {
        return Stream.of(
                        new Accident("stops", between(40, HOURS, hour -> 40 * HOUR), false),
                        new Accident("stops for a day", between(40, 64, hour -> 40 * HOUR), true),
                        new Accident("is the uptime", hour -> 0.8 - Watched.EPOCH, false),
                        new Accident("is a jittery uptime", hour -> 0.8 + 0.01 * Math.sin(hour) - Watched.EPOCH, false),
                        new Accident(
                                "restarts in 1970",
                                between(58, HOURS, hour -> (hour - 57) * HOUR - Watched.EPOCH),
                                false),
                        new Accident("visits 1970", between(45, 65, hour -> (hour - 44) * HOUR - Watched.EPOCH), true),
                        new Accident("visits 2000", between(58, 63, hour -> hour * HOUR - 8.2e8), true),
                        new Accident("visits 2106", between(58, 63, hour -> hour * HOUR + 2.5e9), true),
                        new Accident("visits next week", between(38, 43, hour -> (hour + 168) * HOUR), true),
                        new Accident("is set back a day", between(45, HOURS, hour -> (hour - 24) * HOUR - 17), true))
                .flatMap(accident -> Stream.of(
                        Arguments.of(accident, false, 1),
                        Arguments.of(accident, true, 1),
                        Arguments.of(accident, false, 8),
                        Arguments.of(accident, true, 8)));
    }

    @ParameterizedTest(name = "the clock {0}; live {1}; {2} messages a burst")
    @MethodSource("accidents")
    void everyBurstIsJudgedAndTheHistorySurvives(Accident accident, boolean live, int messages) {
        Watched pump = new Watched("vibration", Limits.defaults().with(null, Limit.LEARN_FOR_S, 1500));
        for (int hour = 0; hour < HOURS; hour++) {
            Frame burst = pump.burst(accident.stamp().applyAsDouble(hour), hour < FAULT ? 1 : 2.5);
            if (live) {
                pump.send(hour * HOUR + 1, Watched.pieces(burst, messages));
            } else {
                Watched.pieces(burst, messages).forEach(pump::replay);
            }
        }
        pump.finish();

        assertThat(pump.rejections).isEmpty();
        assertThat(pump.repeats).isZero();
        assertThat(pump.count(Kind.STEADY)).isEqualTo(HOURS);
        assertThat(pump.ids()).doesNotHaveDuplicates();
        assertThat(pump.story(SENSOR_CLOCK)).isEqualTo(accident.mends() ? List.of(FIRING, RESOLVED) : List.of(FIRING));
        assertThat(pump.story(LEVEL_RISE)).containsExactly(FIRING);
        assertThat(pump.anomalies)
                .allSatisfy(anomaly -> assertThat(anomaly.at()).isGreaterThanOrEqualTo(anomaly.since()));
        assertThat(pump.levelTrend()).hasSize(HOURS).extracting(Point::seconds).isSorted();
        assertThat(pump.levelTrend().get(HOURS - 1).change()).isCloseTo(Math.log(2.5), within(0.1));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aProbeWhoseClockHasStoppedStillReportsItsHeat(boolean live) {
        Watched probe = new Watched("temperature_c", Limits.defaults());
        for (int minute = 0; minute < 30; minute++) {
            Frame reading = Frame.single(Watched.at(60 * Math.min(minute, 10)), minute < 20 ? 25 : 70);
            if (live) {
                probe.send(60 * minute, List.of(reading));
            } else {
                probe.replay(reading);
            }
        }
        probe.finish();
        assertThat(probe.story(AnomalyType.TEMPERATURE_HIGH)).containsExactly(FIRING);
        assertThat(probe.story(SENSOR_CLOCK)).containsExactly(FIRING);
        assertThat(probe.rejections).isEmpty();
    }

    @Test
    void piecesUnderOneStampAreOneBurstAndNoFault() {
        Watched pump = new Watched();
        for (int hour = 0; hour < 10; hour++) {
            Frame burst = pump.burst(hour * HOUR, 1);
            Watched.pieces(burst, 8).forEach(piece -> pump.replay(piece.startingAt(burst.start())));
        }
        pump.finish();
        assertThat(pump.anomalies).isEmpty();
        assertThat(pump.estimates)
                .hasSize(10)
                .allSatisfy(estimated -> assertThat(
                                estimated.estimate().mainMode().oscillation().amplitude())
                        .isCloseTo(1, within(0.03)));
    }

    @Test
    void aRepeatHasEveryValueTheSame() {
        Watched pump = new Watched();
        Frame first = pump.burst(0, 1);
        double[] other = first.values().clone();
        other[5] += 0.01;
        pump.replay(first);
        pump.replay(Frame.even(first.start(), first.rateHz(), first.values().clone()));
        pump.replay(Frame.even(first.start(), first.rateHz(), other));
        pump.finish();
        assertThat(pump.repeats).isOne();
        assertThat(pump.count(Kind.STEADY)).isEqualTo(2);
    }

    @Test
    void learningStaysClosedWhenTheTrackerHasForgottenTheClock() {
        Limits limits = Limits.defaults().with(null, Limit.LEARN_FOR_S, 30 * HOUR);
        Watched pump = new Watched("vibration", limits);
        for (int hour = 0; hour < 60; hour++) {
            if (hour == 40) {
                pump.forgetTracker();
            }
            pump.send(
                    hour * HOUR,
                    List.of(pump.burst(hour * HOUR - (hour < 40 ? 0 : Watched.EPOCH), hour < 42 ? 1 : 2.5)));
        }
        assertThat(pump.story(LEVEL_RISE)).containsExactly(FIRING);
        assertThat(pump.levelTrend()).hasSize(60);
    }
}
