package dev.ringdown.pipeline;

import dev.ringdown.recording.ReadOptions;
import dev.ringdown.recording.Recording;
import dev.ringdown.wire.Decoded;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.flink.api.common.functions.FlatMapFunction;
import org.apache.flink.util.Collector;

/** Reads each named recording from its start to its end. Run as one subtask, it keeps the input's order. */
record RecordingReader(ReadOptions options) implements FlatMapFunction<String, Decoded> {
    @Override
    public void flatMap(String file, Collector<Decoded> out) throws IOException {
        try (Recording recording = Recording.open(Path.of(file), options)) {
            for (var entry = recording.next(); entry != null; entry = recording.next()) {
                if (entry instanceof Recording.Samples samples) {
                    out.collect(new Decoded.Samples(List.of(samples.frame())));
                } else if (entry instanceof Recording.Rejected rejected) {
                    out.collect(new Decoded.Rejected(rejected.rejection()));
                }
            }
        }
    }
}
