package dev.ringdown.estimate.track;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ringdown.estimate.Band;
import dev.ringdown.estimate.EstimatorSettings;
import dev.ringdown.estimate.Signal;
import dev.ringdown.estimate.identify.Describer;
import dev.ringdown.estimate.identify.NoiseModel;
import dev.ringdown.estimate.identify.Verdict;
import dev.ringdown.estimate.modal.Segment;
import dev.ringdown.estimate.numeric.Recorded;
import dev.ringdown.estimate.numeric.Series;
import dev.ringdown.oscillator.Oscillation;
import dev.ringdown.signal.Timestamp;
import org.junit.jupiter.api.Test;

/** A search for modes is dear, so none is made, or waited for, where it can find nothing. */
class NeedlessSearchTest {
    private static final double RATE_HZ = 2000;

    private static Recorded recorded(Signal signal) {
        return Recorded.even(0, (signal.values.length - 1) / signal.rateHz, Series.of(signal.values), 1);
    }

    private static Verdict classify(Recorded recorded, int until, boolean struck, Segment.Ending ending) {
        var describer = new Describer(EstimatorSettings.defaults(), recorded, Timestamp.ZERO, new double[0]);
        return new EventLog(
                        describer,
                        Band.ALL,
                        new History(),
                        new OpenSegment(),
                        new NoiseModel(() -> null),
                        estimate -> {})
                .take(new Segment(recorded.trace(), 0, 0, until, struck, ending), null);
    }

    @Test
    void theFaintRunUpToABlowIsNotFitted() {
        Recorded drop = recorded(new Signal(RATE_HZ, 0.5)
                .plus(t -> t < 0.2 ? 0.5 * t * t : 0)
                .strike(0.2, Oscillation.ofDampingRatio(1, 0.03, 80, 0))
                .noise(0.001, 1));

        assertThat(classify(drop, 400, false, Segment.Ending.STRIKE)).isInstanceOf(Verdict.Empty.class);
        assertThat(drop.trace().work().units()).isZero();
    }

    @Test
    void aCrashThatIsOverIsNotWaitedOn() {
        double[] noise = new Signal(RATE_HZ, 2).noise(1, 1).values;
        Recorded crash = recorded(new Signal(RATE_HZ, 2)
                .plus(t -> noise[(int) Math.round(t * RATE_HZ)] * Math.exp(-10 * t))
                .colouredNoise(0.01, 0.5, 2));

        assertThat(classify(crash, 4000, true, Segment.Ending.OPEN)).isInstanceOf(Verdict.Empty.class);
    }

    @Test
    void aSwayThatNoiseDrivesIsNotWatchedForHundredsOfPeriods() {
        for (int seed = 1; seed <= 5; seed++) {
            Recorded sway =
                    recorded(new Signal(100, 80).shaken(0.5, 0.02, 1, seed).colouredNoise(0.2, 0.9, seed));

            assertThat(classify(sway, 8000, false, Segment.Ending.OPEN)).isInstanceOf(Verdict.Empty.class);
        }
    }
}
