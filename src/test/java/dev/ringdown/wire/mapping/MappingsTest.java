package dev.ringdown.wire.mapping;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.ringdown.cli.EmbeddedKafka;
import dev.ringdown.cli.Outcome;
import dev.ringdown.cli.feed.SampleProducer;
import dev.ringdown.cli.options.KafkaOptions;
import dev.ringdown.pipeline.KafkaEndpoint;
import dev.ringdown.pipeline.kafka.SampleSource;
import dev.ringdown.signal.Origin;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.SensorFrame;
import dev.ringdown.signal.Timestamp;
import dev.ringdown.wire.Decoded;
import dev.ringdown.wire.Rejection;
import dev.ringdown.wire.SampleDecoder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.connector.kafka.source.enumerator.initializer.OffsetsInitializer;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MappingsTest {
    private static final Timestamp NOW = Timestamp.ofSeconds(1_767_607_200);

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            /x        | "x": [1, "2", null, 4]
            /acc/*/1  | "acc": [[0, 1], [0, 2], [0], [0, 4]]
            /acc/*/x  | "acc": [{"x": 1}, {"x": 2}, {"y": 0}, {"x": 4}]
            /data/*/x | "data": {"11": {"x": 4}, "8": {"x": 1}, "9": {"x": 2}}
            /data     | "data": {"1": 1, "2": 2, "4": 4}
            /a~1b     | "a/b": [1, 2, null, 4]
            """)
    void eachLayoutGivesTheSameFrame(String pointer, String field) throws IOException {
        PayloadDecoder decoder =
                decoder("unit: [plant/, /id], time: /ts, rate_hz: /odr, scale: 10, measured_in: g, channels: {x: '"
                        + pointer + "'}");
        SensorFrame read = frames(
                        decoder, "{\"id\": 7, \"ts\": 1767607200250, \"odr\": \"12.8 kHz\", " + field + "}", NOW)
                .get(0);
        assertThat(read.sensor()).isEqualTo(new Sensor("plant/7", "x"));
        assertThat(read.measuredIn()).isEqualTo("g");
        assertThat(read.frame().start()).isEqualTo(NOW.plusSeconds(0.25));
        assertThat(read.frame().rateHz()).isEqualTo(12_800);
        assertThat(Arrays.toString(read.frame().values())).isEqualTo("[10.0, 20.0, NaN, 40.0]");
    }

    @Test
    void aConditionComesFirstAndTakesNoScale() throws IOException {
        PayloadDecoder decoder = decoder(
                "topic: s/+/#, unit: {topic: 2}, time: /ts, time_of: last, rate_hz: 2, scale: 10, channels: {x: /x, speed_rpm: /rpm}");
        List<SensorFrame> frames =
                frames(decoder, "{\"ts\": 1767607200.0, \"unit\": \"g\", \"x\": [1, 2, 3], \"rpm\": 1500}", NOW);
        assertThat(frames)
                .map(SensorFrame::sensor)
                .containsExactly(new Sensor("pump", "speed_rpm"), new Sensor("pump", "x"));
        assertThat(frames.get(0).frame().values()).containsExactly(1500);
        assertThat(frames.get(1).frame().end()).isEqualTo(NOW);
    }

    @Test
    void burstsWithNoTimeEndOnArrivalAndNeverOverlap() throws IOException {
        PayloadDecoder decoder = decoder("unit: u, rate_hz: 2, channels: {x: /x}");
        assertThat(starts(decoder, 0, 0, 60)).containsExactly(-1.0, 1.0, 59.0);
    }

    @Test
    void aStreamWithNoTimeIsJoinedDespiteJitterButNotAcrossAPause() throws IOException {
        PayloadDecoder decoder = decoder("unit: u, rate_hz: 2, continuous: true, channels: {x: /x}");
        assertThat(starts(decoder, 0, 1.9, 2.8, 60)).containsExactly(-1.0, 0.5, 2.0, 59.0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {"id": "a", "ts": 1, "odr": 2}                    | unmapped      | line 1 finds no samples at /x
            {"ts": 1, "odr": 2, "x": [1, 2]}                  | unmapped      | finds no unit at /id
            {"id": "a", "ts": "noon", "odr": 2, "x": [1, 2]}  | invalid_time  | not noon
            {"id": "a", "ts": 1, "odr": "fast", "x": [1, 2]}  | invalid_rate  | not fast
            {"id": "a", "ts": 1, "odr": 2, "x": [[1], [2]]}   | invalid_value | /x/*/0
            {"id": "a", "ts": 1, "odr": 2, "x": {"0": 1, "999999999": 1}} | too_large | 1000000
            {"id": " ", "ts": 1, "odr": 2, "x": [1, 2]}       | invalid_unit  | blank
            {"unit": "a", "time": "noon", "value": 1}         | invalid_time  | RFC 3339
            {"id": "a"                                        | not_json      | ends before
            """)
    void aRejectionSaysWhatIsWrong(String payload, String reason, String detail) throws IOException {
        Decoded decoded = decoder("unit: /id, time: /ts, rate_hz: /odr, channels: {x: /x}")
                .decodeLine(payload.getBytes(UTF_8), Origin.UNKNOWN)
                .get(0);
        Rejection rejection = ((Decoded.Rejected) decoded).rejection();
        assertThat(rejection.reason()).isEqualTo(reason);
        assertThat(rejection.detail()).contains(detail);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            unit: u, chanels: {x: /x}                 | did you mean 'channels'
            unit: u, channels: {x: x}                 | channels.x: a JSON Pointer begins with /
            unit: u, channels: {x: '/*/*'}            | only one step
            unit: u, time: ts, channels: {x: /x}      | time: a pointer such as /ts
            unit: u, rate_hz: odr, channels: {x: /x}  | rate_hz: a number above 0
            unit: {topic: 1.5}, channels: {x: /x}     | counted 1, 2, 3
            channels: {x: /x}                         | 'unit' is missing
            """)
    void aMistakeInTheFileIsNamed(String entry, String words) {
        assertThatThrownBy(() -> decoder(entry))
                .hasMessageStartingWith("line 1")
                .hasMessageContaining(words);
    }

    @Test
    void ringdownsOwnMessagesStillPass() throws IOException {
        PayloadDecoder decoder = decoder("unit: /id, channels: {x: /x}");
        assertThat(frames(decoder, "{\"unit\": \"a\", \"time\": 1, \"value\": 2}", NOW))
                .hasSize(1);
        assertThat(frames(decoder, "vibration,unit=a value=2 1767607200", NOW)).hasSize(1);
    }

    @Test
    void ncdsThreeKindsOfMessageAreRead() throws IOException {
        PayloadDecoder decoder =
                new PayloadDecoder(new SampleDecoder(), Mappings.read(Path.of("examples/mappings/ncd.yaml")));
        assertThat(Files.readAllLines(Path.of("examples/mappings/ncd.jsonl")))
                .map(line -> frames(decoder, line, NOW).stream()
                        .map(one -> one.sensor().channel() + ":" + one.frame().size())
                        .collect(joining(" ")))
                .containsExactly(
                        "x:4 y:4 z:4", "x:3 y:3 z:3", "temperature_c:1 x_velocity:1 y_velocity:1 z_velocity:1");
    }

    @Test
    void aFileOfTopicsAndPayloadsIsDiagnosed() throws IOException {
        String payload = Files.readString(Path.of("examples/mappings/microcontroller.json"))
                .replace("\n", "");
        Path file = Files.writeString(
                folder.resolve("log.jsonl"), ("sensors/pump-1/vibration " + payload + "\n").repeat(2));
        Outcome outcome = Outcome.of(
                "diagnose",
                file,
                "--json",
                "--assets=examples/mappings/pump.yaml",
                "--mapping=examples/mappings/microcontroller.yaml");
        assertThat(outcome.err()).containsOnlyOnce("the payloads have no time");
        assertThat(new ObjectMapper()
                        .readTree(outcome.out())
                        .at("/channels/x/velocity_rms_mm_s")
                        .asDouble())
                .isCloseTo(6, withinPercentage(3));
    }

    @Test
    void theSamplesTopicTakesItsKeyAsTheTopic() throws Exception {
        String payload = Files.readString(Path.of("examples/mappings/microcontroller.json"));
        try (EmbeddedKafka broker = EmbeddedKafka.start(0, folder)) {
            KafkaOptions options = KafkaOptions.of(broker.bootstrapServers());
            try (SampleProducer producer = new SampleProducer(options)) {
                producer.send("sensors/pump-1/vibration", payload.getBytes(UTF_8));
                producer.finish();
            }
            KafkaEndpoint kafka =
                    options.endpoint().withMappings(Mappings.read(Path.of("examples/mappings/microcontroller.yaml")));
            var environment = StreamExecutionEnvironment.createLocalEnvironment(1);
            var source = SampleSource.builder(kafka, "test")
                    .setBounded(OffsetsInitializer.latest())
                    .build();
            List<Decoded> read = environment
                    .fromSource(source, WatermarkStrategy.noWatermarks(), "samples")
                    .executeAndCollect(1);
            assertThat(((Decoded.Samples) read.get(0)).frames()).hasSize(4).allSatisfy(one -> {
                assertThat(one.sensor().unit()).isEqualTo("plant/pump-1");
                assertThat(one.frame().start().isAbsolute()).isTrue();
            });
        }
    }

    private PayloadDecoder decoder(String entry) throws IOException {
        Path file = Files.writeString(folder.resolve("mapping.yaml"), "mappings: [{" + entry + "}]");
        return new PayloadDecoder(new SampleDecoder(), Mappings.read(file));
    }

    private static List<Double> starts(PayloadDecoder decoder, double... arrivals) {
        return Arrays.stream(arrivals)
                .mapToObj(at -> frames(decoder, "{\"x\": [1, 2, 3]}", NOW.plusSeconds(at))
                        .get(0)
                        .frame()
                        .start()
                        .secondsSince(NOW))
                .toList();
    }

    private static List<SensorFrame> frames(PayloadDecoder decoder, String payload, Timestamp arrived) {
        Decoded decoded = decoder.decode(payload.getBytes(UTF_8), new Arrival("s/pump/v", arrived), Origin.UNKNOWN)
                .get(0);
        assertThat(decoded).isInstanceOf(Decoded.Samples.class);
        return ((Decoded.Samples) decoded).frames();
    }
}
