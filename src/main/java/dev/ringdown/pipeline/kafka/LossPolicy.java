package dev.ringdown.pipeline.kafka;

import java.io.IOException;
import java.io.Serializable;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.slf4j.LoggerFactory;

/**
 * What follows when output to a topic is lost: the job ends, unless the operator has accepted that loss.
 *
 * @param acceptedUntil a time and not a switch, so that a setting left in place hides no later loss
 */
record LossPolicy(String topic, boolean reprocessing, Instant acceptedUntil) implements Serializable {
    void lost(String transactionalId, Instant began) {
        Instant from = began.truncatedTo(ChronoUnit.SECONDS);
        String loss = "output to " + topic + " is lost: Kafka aborted the transaction " + transactionalId
                + ", which held one checkpoint's output from about " + from + " on";
        if (began.isBefore(acceptedUntil)) {
            LoggerFactory.getLogger(LossPolicy.class).warn("Going on as --accept-loss-until allows, though {}", loss);
            return;
        }
        // The other topics' transactions began at other moments, and the broker's clock may be ahead of this one.
        Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);
        Instant until = (now.isAfter(from) ? now : from).plusSeconds(1);
        String cure = reprocessing
                ? "Reprocess the stretch again, with a new --output-prefix"
                : "To go on without it, start the job with --accept-loss-until " + until
                        + ". To compute it again, reprocess: ringdown run --from TIME --until " + until
                        + " --output-prefix again, with a TIME before its samples were sent";
        // A restart would return to the same checkpoint, whose offsets are already past those samples.
        throw new SuppressRestartsException(new IOException(loss + ". Other topics may lack theirs too. It outlasted"
                + " transaction.timeout.ms, or a second job has the same topic prefix. " + cure));
    }
}
