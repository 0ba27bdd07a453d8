package dev.ringdown.pipeline.kafka;

import dev.ringdown.wire.Decoded;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Collectors;
import org.apache.flink.api.common.eventtime.Watermark;
import org.apache.flink.api.connector.source.ReaderOutput;
import org.apache.flink.api.connector.source.SourceEvent;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.apache.flink.core.io.InputStatus;
import org.apache.flink.util.ExceptionUtils;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Adds a watermark to a Kafka reader. It has nothing to do with the sensors' clocks: it is the wall-clock moment up to
 * which everything on the broker has been read. It stands still through an outage, trails through a backlog, and
 * travels behind the frames, so a timer that it fires has seen true silence.
 */
@SuppressWarnings("try") // Flink declares that close may throw any exception.
final class CatchUpReader implements SourceReader<Decoded, KafkaPartitionSplit> {
    private static final Logger LOG = LoggerFactory.getLogger(CatchUpReader.class);

    /** Below every real checkpoint, so the offsets noted under it are never committed. */
    private static final long NO_CHECKPOINT = 0;

    private final SourceReader<Decoded, KafkaPartitionSplit> reader;
    private final EndOffsetProbe probe;
    private final GroupOffsets offsets;
    private final CatchUpClock clock = new CatchUpClock();
    private final Queue<CatchUpClock.Ends> answers = new ConcurrentLinkedQueue<>();
    private volatile CompletableFuture<Void> wakeUp = new CompletableFuture<>();
    private boolean starved;
    private boolean assigned;

    CatchUpReader(SourceReader<Decoded, KafkaPartitionSplit> reader, EndOffsetProbe probe, GroupOffsets offsets) {
        this.reader = reader;
        this.probe = probe;
        this.offsets = offsets;
    }

    @Override
    public void start() {
        reader.start();
        probe.start(ends -> {
            answers.add(ends);
            wakeUp.complete(null);
        });
    }

    @Override
    public InputStatus pollNext(ReaderOutput<Decoded> output) throws Exception {
        InputStatus status = reader.pollNext(output);
        starved |= status == InputStatus.NOTHING_AVAILABLE;
        if (!answers.isEmpty()) {
            for (CatchUpClock.Ends ends = answers.poll(); ends != null; ends = answers.poll()) {
                clock.answered(ends);
            }
            clock.advance(positions(), starved).forEach(millis -> output.emitWatermark(new Watermark(millis)));
            starved = false;
        }
        return status;
    }

    private Map<TopicPartition, Long> positions() {
        // Asked with no splits, the reader notes an immutable map under this id, and throws once it has a split.
        if (!assigned) {
            return Map.of();
        }
        return reader.snapshotState(NO_CHECKPOINT).stream()
                .collect(Collectors.toMap(
                        KafkaPartitionSplit::getTopicPartition, KafkaPartitionSplit::getStartingOffset));
    }

    /** An answer that slips in just before this is taken up with the next one. */
    @Override
    public CompletableFuture<Void> isAvailable() {
        if (wakeUp.isDone()) {
            wakeUp = new CompletableFuture<>();
        }
        return CompletableFuture.anyOf(reader.isAvailable(), wakeUp).thenAccept(either -> {});
    }

    @Override
    public void addSplits(List<KafkaPartitionSplit> splits) {
        splits.forEach(split -> probe.watch(split.getTopicPartition()));
        reader.addSplits(splits);
        assigned |= !splits.isEmpty();
    }

    @Override
    public List<KafkaPartitionSplit> snapshotState(long checkpointId) {
        List<KafkaPartitionSplit> splits = reader.snapshotState(checkpointId);
        offsets.note(checkpointId, splits);
        return splits;
    }

    @Override
    public void notifyCheckpointComplete(long checkpointId) throws Exception {
        offsets.complete(checkpointId);
        reader.notifyCheckpointComplete(checkpointId);
    }

    @Override
    public void notifyCheckpointAborted(long checkpointId) throws Exception {
        reader.notifyCheckpointAborted(checkpointId);
    }

    @Override
    public void notifyNoMoreSplits() {
        reader.notifyNoMoreSplits();
    }

    @Override
    public void handleSourceEvents(SourceEvent event) {
        reader.handleSourceEvents(event);
    }

    @Override
    public void close() throws IOException {
        try (probe) {
            reader.close();
            // Only now can no older commit of the reader overtake this one.
            offsets.store();
        } catch (LinkageError unloaded) {
            // A TaskManager that loses its JobManager may close the job's jar first, and would exit at a failure here.
            LOG.warn("The Kafka reader could not close cleanly, because the job's classes are gone", unloaded);
        } catch (Exception failure) {
            ExceptionUtils.checkInterrupted(failure);
            throw new IOException("the Kafka reader did not close", failure);
        }
    }
}
