package dev.ringdown.pipeline.track;

import static dev.ringdown.health.AnomalyState.FIRING;
import static dev.ringdown.pipeline.track.Watched.HOUR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.ringdown.estimate.Kind;
import dev.ringdown.health.AnomalyType;
import dev.ringdown.pipeline.Strikes;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Origin;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.SensorFrame;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BacklogTest {
    private final Watched pump = new Watched();

    private void deliver(IntStream hours, boolean live, int messages) {
        int newest = 0;
        for (int hour : hours.toArray()) {
            newest = Math.max(newest, hour);
            List<Frame> pieces = Watched.pieces(pump.burst(hour * HOUR, hour < 60 ? 1 : 2.5), messages);
            if (live) {
                pump.send(newest * HOUR + 1, pieces);
            } else {
                pieces.forEach(pump::replay);
            }
        }
        pump.finish();
    }

    private void assertWholeAndOpen(int hours) {
        assertThat(pump.rejections).isEmpty();
        assertThat(pump.count(Kind.STEADY)).isEqualTo(hours);
        assertThat(pump.story(AnomalyType.LEVEL_RISE)).containsExactly(FIRING);
        assertThat(pump.story(AnomalyType.SENSOR_CLOCK)).isEmpty();
        assertThat(pump.levelTrend()).hasSize(hours).allSatisfy(point -> {
            double gain = point.seconds() - Watched.EPOCH < 60 * HOUR ? 1 : 2.5;
            assertThat(Math.exp(point.logValue())).isCloseTo(gain / Math.sqrt(2), withinPercentage(3));
        });
    }

    @ParameterizedTest
    @CsvSource({"false,1,1", "true,1,1", "false,8,1", "true,8,1", "false,1,-1", "true,8,-1"})
    void aHealthyDayThatComesLateFillsTheTrendAndEndsNoFault(boolean live, int messages, int direction) {
        IntStream late = IntStream.range(0, 24).map(i -> direction > 0 ? 36 + i : 59 - i);
        deliver(
                Stream.of(IntStream.range(0, 36), IntStream.range(60, 70), late, IntStream.range(70, 75))
                        .flatMapToInt(hours -> hours),
                live,
                messages);
        assertWholeAndOpen(75);
    }

    @ParameterizedTest
    @CsvSource({"false,1", "true,1", "false,8", "true,8"})
    void liveBurstsBetweenOldOnesAreJudged(boolean live, int messages) {
        IntStream mixed = IntStream.range(0, 8).flatMap(k -> IntStream.of(60 + k, 36 + 3 * k, 37 + 3 * k, 38 + 3 * k));
        deliver(IntStream.concat(IntStream.range(0, 36), mixed), live, messages);
        assertWholeAndOpen(68);
    }

    @Test
    void aStreamsBacklogAndItsPresentEachKeepTheirRingdowns() {
        List<Frame> frames =
                Strikes.frames("a", 40).stream().map(SensorFrame::frame).toList();
        int each = frames.size() / 40;
        frames.subList(0, 2 * each).forEach(pump::replay);
        for (int i = 0; i < 6 * each; i++) {
            pump.replay(frames.get(34 * each + i));
            frames.subList(2 * each + 5 * i, 2 * each + 5 * i + 5).forEach(pump::replay);
        }
        pump.finish();
        assertThat(pump.rejections).isEmpty();
        assertThat(pump.count(Kind.RINGDOWN)).isBetween(38L, 39L);
        assertThat(pump.estimates)
                .filteredOn(estimated -> !estimated.late())
                .extracting(estimated -> estimated.estimate().start())
                .isSorted()
                .hasSizeGreaterThanOrEqualTo(8);
    }

    @Test
    void oldStampsThatComeAtTheirOwnPaceAreThePresent() {
        for (int hour = 0; hour < 70; hour++) {
            // An outage leaves a hole, and the clock is then set back into it.
            if (hour < 30 || hour >= 50) {
                pump.send(hour * HOUR, List.of(pump.burst((hour < 55 ? hour : hour - 23) * HOUR, hour < 60 ? 1 : 2.5)));
            }
        }
        assertThat(pump.story(AnomalyType.LEVEL_RISE)).containsExactly(FIRING);
        assertThat(pump.story(AnomalyType.SENSOR_CLOCK)).first().isEqualTo(FIRING);
    }

    @Test
    void aBacklogOfStatesLeavesThePresentState() {
        UnitReports reports = new UnitReports();
        for (int hour : new int[] {0, 1, 2, 10, 11, 3, 4}) {
            Frame state = Frame.single(Watched.at(hour * HOUR), hour < 10 ? 1 : 2);
            reports.add(new SensorFrame(new Sensor("u", "operating_state"), state, Origin.UNKNOWN));
        }
        assertThat(reports.over(Watched.at(12 * HOUR), Watched.at(12 * HOUR + 1))
                        .operatingState())
                .hasValue(2);
    }
}
