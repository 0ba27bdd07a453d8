package dev.ringdown.pipeline.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.StringWriter;
import java.time.Instant;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.core.Appender;
import org.apache.logging.log4j.core.Logger;
import org.apache.logging.log4j.core.appender.WriterAppender;
import org.junit.jupiter.api.Test;

class LossPolicyTest {
    private static final Instant ACCEPTED = Instant.parse("2026-01-05T10:00:00Z");

    @Test
    void anAcceptedLossIsStillLogged() {
        StringWriter log = new StringWriter();
        Appender appender =
                WriterAppender.newBuilder().setName("losses").setTarget(log).build();
        Logger logger = (Logger) LogManager.getLogger(LossPolicy.class);
        appender.start();
        logger.addAppender(appender);
        logger.setLevel(Level.WARN);
        try {
            new LossPolicy("plant.status", false, ACCEPTED).lost("plant.status-0-1", ACCEPTED.minusMillis(1));
        } finally {
            logger.removeAppender(appender);
        }

        assertThat(log.toString()).contains("output to plant.status is lost", "2026-01-05T09:59:59Z");
    }

    @Test
    void reprocessingIsToldToBeginAgain() {
        assertThatThrownBy(() -> new LossPolicy("again.status", true, Instant.EPOCH).lost("again.status-0-1", ACCEPTED))
                .rootCause()
                .hasMessageContainingAll("output to again.status is lost", "a new --output-prefix")
                .hasMessageNotContaining("--accept-loss-until");
    }
}
