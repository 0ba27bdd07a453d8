package dev.ringdown.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.ringdown.estimate.background.RawLevel;
import dev.ringdown.oscillator.Oscillation;
import dev.ringdown.signal.Timestamp;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A train of impacts is part of a machine's level, and separate strikes are not. */
class ImpactLevelTest {
    private static final Oscillation KNOCK = Oscillation.ofDampingRatio(1, 0.03, 900, 0);

    private static Signal quiet(double seconds) {
        return new Signal(5000, seconds).colouredNoise(0.006, 0.8, 1);
    }

    private static Signal knocking(double seconds, double aSecond) {
        return quiet(seconds).plus(t -> KNOCK.at((t + 0.03) % (1 / aSecond)));
    }

    private static double rms(Signal signal) {
        return Math.sqrt(Arrays.stream(signal.values).map(x -> x * x).average().orElseThrow());
    }

    @ParameterizedTest
    @ValueSource(doubles = {4, 12, 40})
    void aTrainIsMeasuredWholeFromItsFirstWindow(double aSecond) {
        Signal signal = knocking(6.2, aSecond);

        // The rest before the third impact is given too, since no train is known by then.
        List<Level> levels = Heard.of(signal).levels.stream()
                .filter(level -> Signal.seconds(level.end()) > 3 / aSecond)
                .toList();

        assertThat(levels).hasSize(6).allSatisfy(level -> {
            assertThat(level.impacts()).isTrue();
            assertThat(level.rms()).isCloseTo(rms(signal), withinPercentage(15));
            assertThat(level.bands().get(2).rms()).isCloseTo(rms(signal), withinPercentage(25));
        });
    }

    @Test
    void impactsAsBriefAsSpikesCount() {
        Signal signal = quiet(4.2);
        for (int i = 100; i < signal.values.length; i += 500) {
            signal.values[i] += 2;
        }

        assertThat(Heard.of(signal).levels)
                .hasSize(4)
                .allSatisfy(level -> assertThat(level.rms()).isCloseTo(rms(signal), withinPercentage(10)));
    }

    @Test
    void framesAndRestartsChangeNoLevel() {
        Signal signal = quiet(9).plus(t -> t > 2 && t < 6 ? KNOCK.at(t % 0.09) : 0);
        List<Level> levels = Heard.of(signal).levels;

        assertThat(levels).anyMatch(Level::impacts);
        assertThat(levels.get(levels.size() - 1).impacts()).isFalse();
        assertThat(Heard.restoring(signal.frames(Timestamp.ZERO, 333), frame -> true).levels)
                .isEqualTo(levels);
    }

    @Test
    void aLongPauseMakesStrikesSeparate() {
        Signal signal = quiet(8);
        for (double onset = 0.1; onset < 8; onset += 2.048) {
            signal.strike(onset, KNOCK).strike(onset + 0.1, KNOCK).strike(onset + 0.2, KNOCK);
        }

        assertThat(Heard.of(signal).levels).isNotEmpty().noneMatch(Level::impacts);
    }

    @Test
    void aStrikeThatDwarfsTheTrainRaisesNoLevel() {
        Signal signal = knocking(8, 12);
        double usual = rms(signal);
        signal.strike(4.5, Oscillation.ofDampingRatio(20, 0.01, 700, 0));

        assertThat(Heard.of(signal).levels).hasSizeGreaterThan(5).allMatch(level -> level.rms() < 1.2 * usual);
    }

    @Test
    void aDoubleHitIsNoTrain() {
        assertThat(Heard.of(quiet(0.3).strike(0.1, KNOCK).strike(0.2, KNOCK)).levels)
                .noneMatch(Level::impacts);
    }

    @Test
    void whileAnalysisIsSkippedRunningHasALevelAndATailHasNone() {
        Signal signal = quiet(9).tone(0.1, 50).strike(4.5, Oscillation.ofDampingRatio(5, 0.001, 300, 0));
        Heard heard = new Heard();
        RawLevel meter = new RawLevel();
        for (int i = 0; i + 64 <= signal.values.length; i += 64) {
            meter.add(signal.values, i, i + 64, Timestamp.ZERO, i / signal.rateHz, (i + 63) / signal.rateHz);
            meter.closeIfFull(true, heard);
        }

        assertThat(heard.levels)
                .hasSizeGreaterThan(2)
                .allSatisfy(level -> assertThat(level.rms()).isCloseTo(0.0714, withinPercentage(10)));
    }
}
