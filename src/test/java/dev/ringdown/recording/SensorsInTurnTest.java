package dev.ringdown.recording;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ringdown.signal.SensorFrame;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SensorsInTurnTest {
    @Test
    void eachChannelOfAWideTableComesWholeBeforeTheNext(@TempDir Path folder) throws IOException {
        List<String> names = IntStream.range(0, 200).mapToObj(i -> "c" + i).toList();
        Path file = Files.writeString(
                folder.resolve("wide.csv"),
                "time," + String.join(",", names) + ",speed_rpm\n" + Tables.rows("{t}" + ",{x}".repeat(200) + ",1500"));
        List<SensorFrame> frames = new ArrayList<>();
        try (Recording recording = SensorsInTurn.ifWide(Recording.open(file, ReadOptions.defaults()), "wide.csv")) {
            for (Recording.Item item = recording.next(); item != null; item = recording.next()) {
                frames.add(((Recording.Samples) item).frame());
            }
        }
        Contents contents = new Contents(frames, List.of(), List.of(), "");

        assertThat(contents.channels()).startsWith("speed_rpm").containsSequence(names);
        assertThat(frames)
                .extracting(frame -> names.indexOf(frame.sensor().channel()))
                .isSorted();
        Tables.assertClean(contents, "c199", 1e-9);
    }
}
