package dev.ringdown.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Origin;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.SensorFrame;
import dev.ringdown.signal.Timestamp;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import net.jqwik.api.Assume;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.constraints.StringLength;

class SamplePropertiesTest {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Sensor SENSOR = new Sensor("u", "c");
    private static final List<String> SOUND_MESSAGES = List.of(
            "{\"unit\":\"kühler/A2\",\"time\":1767607200.25,\"rate_hz\":2000,\"values\":[0.01,null,-2e-2],\"x\":{}}",
            "{\"unit\":\"u\",\"channel\":\"fan_rpm\",\"time\":\"2026-01-05T10:00:00.250+01:00\",\"value\":31.5}");
    private static final byte[] SYNTAX = "{}[]\",:\\-+.eE0199nNI \0".getBytes(UTF_8);

    private final SampleDecoder decoder = new SampleDecoder();

    @Property(seed = "1", tries = 300)
    void aFrameSurvivesTheRoundTripBitForBit(
            @ForAll @StringLength(min = 1, max = 40) String unit,
            @ForAll @LongRange(min = -999_999_999_999_999L, max = 999_999_999_999_999L) long seconds,
            @ForAll @LongRange(max = 999_999_999_999_999_999L) long attos,
            @ForAll long seed) {
        Assume.that(!unit.isBlank());
        Random random = new Random(seed);
        double[] values = random.longs(1 + random.nextInt(50))
                .mapToDouble(Double::longBitsToDouble)
                .map(value -> Double.isFinite(value) ? value : Double.NaN)
                .toArray();
        Frame frame = Frame.even(new Timestamp(seconds, attos), 100 + 1e6 * random.nextDouble(), values);

        SensorFrame read = roundTrip(new Sensor(unit, "c"), frame).get(0);

        assertThat(read.sensor().unit()).isEqualTo(unit);
        assertThat(read.frame().start()).isEqualTo(frame.start());
        assertThat(read.frame().rateHz()).isEqualTo(frame.rateHz());
        assertThat(read.frame().values()).isEqualTo(values);
    }

    @Property(seed = "2", tries = 500)
    void aDamagedMessageGivesSoundSamplesOrAValidRejection(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        for (int round = 0; round < 40; round++) {
            byte[] message = SOUND_MESSAGES.get(round % 2).getBytes(UTF_8);
            for (int blows = 1 + random.nextInt(3); blows > 0; blows--) {
                message[random.nextInt(message.length)] =
                        random.nextInt(4) == 0 ? (byte) random.nextInt() : SYNTAX[random.nextInt(SYNTAX.length)];
            }
            assertJudged(random.nextInt(5) == 0 ? Arrays.copyOf(message, random.nextInt(message.length)) : message);
        }
    }

    @Property(seed = "3", tries = 1000)
    void anyBytesAreJudged(@ForAll byte[] message) throws IOException {
        assertJudged(message);
    }

    @Example
    void unevenSamplesGoAsReadingsAtTheirOwnTimes() {
        Frame frame = Frame.uneven(new Timestamp(5, 0), new double[] {0, 0.25, 1.5}, new double[] {1, Double.NaN, 3});

        assertThat(roundTrip(SENSOR, frame))
                .extracting(read -> read.frame().start() + " "
                        + Arrays.toString(read.frame().values()))
                .containsExactly("5 [1.0]", "6.5 [3.0]");
    }

    @Example
    void evenStretchesAmongUnevenTimesGoAsFramesAtARoundRate() {
        double[] offsets = new double[101];
        Arrays.setAll(offsets, i -> i * 0.002 + (i == 40 ? 0.0005 : 0));

        assertThat(roundTrip(SENSOR, Frame.uneven(Timestamp.ZERO, offsets, new double[101])))
                .extracting(read -> read.frame().size() + " at " + read.frame().rateHz())
                .containsExactly("40 at 500.0", "1 at 0.0", "60 at 500.0");
    }

    @Property(seed = "4", tries = 50)
    void noSampleIsLostOrMovedHoweverTheTimesFall(@ForAll long seed) {
        Random random = new Random(seed);
        double[] offsets = new double[300];
        double step = 1e-3;
        for (int i = 1; i < offsets.length; i++) {
            step = random.nextInt(20) == 0 ? 1e-3 * (1 + random.nextDouble() * Math.pow(10, -random.nextInt(9))) : step;
            offsets[i] = offsets[i - 1] + step;
        }
        Timestamp start = new Timestamp(1_767_607_200, 0);

        int count = 0;
        for (SensorFrame read : roundTrip(SENSOR, Frame.uneven(start, offsets, offsets))) {
            for (int i = 0; i < read.frame().size(); i++) {
                assertThat(read.frame().value(i)).isEqualTo(offsets[count]);
                assertThat(read.frame().time(i).secondsSince(start)).isCloseTo(offsets[count++], within(2.1e-10));
            }
        }
        assertThat(count).isEqualTo(offsets.length);
    }

    @Example
    void aLongFrameIsCutIntoMessagesThatABrokerAccepts() {
        double[] values = new Random(4).doubles(100_000).toArray();
        Frame frame = Frame.even(Timestamp.ZERO, 1024, values);

        assertThat(SampleEncoder.encode(SENSOR, frame)).allMatch(message -> message.length < 1_000_000);
        List<SensorFrame> parts = roundTrip(SENSOR, frame);
        assertThat(parts.get(1).frame().start()).hasToString("16");
        assertThat(parts.stream()
                        .flatMapToDouble(part -> DoubleStream.of(part.frame().values()))
                        .toArray())
                .isEqualTo(values);
    }

    private void assertJudged(byte[] message) throws IOException {
        Decoded decoded = decoder.decode(message, Origin.UNKNOWN);
        if (decoded instanceof Decoded.Rejected rejected) {
            assertThat(JSON.readTree(RejectionJson.encode(rejected.rejection()))
                            .path("reason")
                            .asText())
                    .matches("[a-z_]+");
        } else {
            SensorFrame frame = ((Decoded.Samples) decoded).frames().get(0);
            assertThat(frame.sensor().unit()).isNotBlank();
            assertThat(DoubleStream.of(frame.frame().values()).anyMatch(Double::isInfinite))
                    .isFalse();
        }
    }

    private List<SensorFrame> roundTrip(Sensor sensor, Frame frame) {
        return SampleEncoder.encode(sensor, frame).stream()
                .flatMap(message -> ((Decoded.Samples) decoder.decode(message, Origin.UNKNOWN)).frames().stream())
                .toList();
    }
}
