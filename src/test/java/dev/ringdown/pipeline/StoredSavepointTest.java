package dev.ringdown.pipeline;

import static dev.ringdown.pipeline.Rig.TOPICS;
import static dev.ringdown.pipeline.Rig.about;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.core.Appender;
import org.apache.logging.log4j.core.Logger;
import org.apache.logging.log4j.core.appender.WriterAppender;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every savepoint that a release has left here must open in this one. None is ever changed or deleted. */
@Timeout(180)
class StoredSavepointTest {
    /** A savepoint with this in its name holds transactions, which the new broker here has never heard of. */
    private static final String TRANSACTIONS = "transactions";

    private static final JobSettings SETTINGS = JobSettings.defaults()
            .withExactlyOnce(false)
            .withQuietAfter(Duration.ofMinutes(10))
            .withParallelism(1);

    private final Shift shift = new Shift();

    @TempDir
    Path folder;

    static List<Path> savepoints() throws IOException {
        return Savepoints.in(Savepoints.STORED);
    }

    @ParameterizedTest
    @MethodSource("savepoints")
    void theBaselineTheAnomalyAndTheRingdownCarryOn(Path savepoint) throws Exception {
        Path state = Savepoints.stateDirWith(savepoint, folder);
        boolean transactions = savepoint.getFileName().toString().contains(TRANSACTIONS);
        StringWriter log = new StringWriter();
        Appender appender =
                WriterAppender.newBuilder().setName("test").setTarget(log).build();
        Logger logger = (Logger) LogManager.getLogger("dev.ringdown.pipeline.kafka.ResumingCommitter");
        appender.start();
        logger.addAppender(appender);
        logger.setLevel(Level.WARN);
        try (Rig rig = new Rig(folder, 1)) {
            // Only the offsets of the first half are there, so whatever is known of it comes from the savepoint.
            rig.send(Collections.nCopies(shift.before().size(), new Shift.Input("", "already read")));
            rig.send(shift.after());
            try (RunningJob job = RingdownJob.startOnKafka(
                    rig.kafka(),
                    SETTINGS.withExactlyOnce(transactions).withStateDir(state).withParallelism(2))) {
                assertThat(job.isResumed()).isTrue();
                rig.await(TOPICS.rejected(), all -> !about("broken", all).isEmpty());
            }

            assertThat(rig.await(TOPICS.rejected(), all -> true)).hasSize(1);
            JsonNode ringdown = new ObjectMapper()
                    .readTree(about(Shift.STRUCK, rig.await(TOPICS.estimates(), all -> true))
                            .get(0));
            assertThat(ringdown.get("start_s").asDouble())
                    .isCloseTo(Strikes.EPOCH + 4 * Shift.LEARNT_STRIKES + 0.5, within(0.1));
            assertThat(ringdown.findValue("frequency_hz").asDouble()).isCloseTo(Strikes.FREQUENCY_HZ, within(0.1));

            List<String> anomalies = rig.await(TOPICS.anomalies(), all -> true);
            assertThat(about("frequency_shift", anomalies)).first().asString().contains(Shift.STRUCK, "\"firing\"");
            assertThat(about(Shift.HOT, anomalies)).singleElement().asString().contains("\"resolved\"");
            assertThat(about(Shift.SWELLING, anomalies))
                    .singleElement()
                    .asString()
                    .contains("\"resolved\"");
        } finally {
            logger.removeAppender(appender);
        }
        if (transactions) {
            assertThat(log.toString())
                    .contains("Nothing was lost if the job was stopped cleanly", "output to rig.estimates is missing");
        } else {
            assertThat(log.toString()).isEmpty();
        }
    }

    @Test
    @EnabledIfSystemProperty(named = "savepoint", matches = "[\\w.-]+", disabledReason = "-Dsavepoint=NAME stores one")
    void store() throws Exception {
        Path state = folder.resolve("state");
        try (Rig rig = new Rig(folder, 1)) {
            rig.send(shift.before());
            try (RunningJob job = RingdownJob.startOnKafka(rig.kafka(), SETTINGS.withStateDir(state))) {
                assertThat(job.isResumed()).isFalse();
                rig.awaitTheCut();
            }
        }
        Savepoints.store(state, Savepoints.STORED);
    }
}
