package dev.ringdown.pipeline.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class CatchUpClockTest {
    private static final TopicPartition PARTITION = new TopicPartition("samples", 0);
    private static final long START = 1_000_000;

    private final CatchUpClock clock = new CatchUpClock();
    private long now = START;
    private long watermark;
    private long longestLeap;

    /** The broker answers once a second. */
    private void run(int seconds, long end, long position, boolean starved) {
        for (int i = 0; i < seconds; i++) {
            now += 1000;
            clock.answered(new CatchUpClock.Ends(now, now, Map.of(PARTITION, end)));
            for (long millis : clock.advance(Map.of(PARTITION, position), starved)) {
                longestLeap = watermark == 0 ? 0 : Math.max(longestLeap, millis - watermark);
                watermark = millis;
            }
        }
    }

    @BeforeEach
    void catchUp() {
        run(10, 100, 100, true);
        assertThat(watermark).isEqualTo(now);
    }

    @Test
    void backPressureHoldsItUntilTheBacklogIsRead() {
        long before = now;
        run(600, 900, 200, false);
        assertThat(watermark).isEqualTo(before);

        run(2, 900, 900, true);
        assertThat(watermark).isEqualTo(now);
        assertThat(longestLeap).as("a leap would pass for an outage").isLessThanOrEqualTo(5000);
    }

    @Test
    void aPartitionThatGrowsOnlyByUnreadableOffsetsDoesNotLeaveItEverFurtherBehind() {
        for (int second = 1; second <= 600; second++) {
            run(1, 100 + second, 100, true);
        }
        assertThat(now - watermark).isLessThan(30_000);
    }

    @Test
    void aReaderThatIsAlwaysBehindStillAdvancesIt() {
        long sent = now + 1000;
        run(1, 200, 150, false);
        run(1, 300, 250, false);

        assertThat(watermark).isEqualTo(sent);
    }

    @Test
    void afterAnOutageProducersGetTimeToReturn() {
        long before = now;
        now += 60_000;
        run(5, 100, 100, true);
        assertThat(watermark).isEqualTo(before);

        run(1, 100, 100, true);
        assertThat(watermark).isEqualTo(now);
        assertThat(longestLeap).isGreaterThan(60_000);
    }

    @Test
    void aTransactionMarkerAtTheEndHoldsItOnlyForAWhile() {
        long before = now;
        run(10, 101, 100, true);
        assertThat(watermark).isEqualTo(before);

        run(2, 101, 100, true);
        assertThat(watermark).isEqualTo(now);
    }
}
