package dev.ringdown.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Origin;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.SensorFrame;
import dev.ringdown.signal.Timestamp;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class BinaryFrameTest {
    private static final Sensor SENSOR = new Sensor("u1", "x");
    private static final Timestamp START = new Timestamp(1_767_607_200, 250_000_000_000_000_001L);

    // Packed from the table in docs/messages.md with Python's struct module.
    private static final String FLOAT32 =
            "8952444601010200010003000000a08b5b69000000000100d9e9ac2d78030000000000409f40753178"
                    + "0000c03f0000c07f000000bf";
    private static final String INT16 =
            "8952444601020200010003000000a08b5b69000000000100d9e9ac2d78030000000000409f40753178"
                    + "000000000000103f000000000000e03f0040008000c0";

    private final SampleDecoder decoder = new SampleDecoder();

    @Example
    void theDocumentedLayoutIsRead() {
        for (String hex : List.of(FLOAT32, INT16)) {
            SensorFrame read = samples(bytes(hex));

            assertThat(read.sensor()).isEqualTo(SENSOR);
            assertThat(read.frame().start()).isEqualTo(START);
            assertThat(read.frame().rateHz()).isEqualTo(2000);
            assertThat(read.frame().values()).containsExactly(1.5, Double.NaN, -0.5);
        }
    }

    @Example
    void theDocumentedLayoutIsWritten() {
        Frame frame = Frame.even(START, 2000, new double[] {1.5, Double.NaN, -0.5});

        assertThat(written(frame, SampleFormat.FLOAT32)).isEqualTo(bytes(FLOAT32));
        assertThat(written(frame, SampleFormat.INT16)).isEqualTo(bytes(INT16));
    }

    @Example
    void eachFaultIsNamed() {
        assertThat(reason(overwritten(FLOAT32, 4, "03"))).isEqualTo("invalid_frame");
        assertThat(reason(overwritten(FLOAT32, 5, "03"))).isEqualTo("invalid_frame");
        assertThat(reason(bytes(FLOAT32 + "00"))).isEqualTo("invalid_frame");
        assertThat(reason(overwritten(FLOAT32, 6, "00000300"))).isEqualTo("missing_unit");
        assertThat(reason(overwritten(FLOAT32, 10, "00000000"))).isEqualTo("missing_value");
        assertThat(reason(overwritten(FLOAT32, 10, "ffffffff"))).isEqualTo("too_large");
        assertThat(reason(overwritten(FLOAT32, 29, "7f"))).isEqualTo("invalid_time");
        assertThat(reason(overwritten(FLOAT32, 30, "0000000000000000"))).isEqualTo("missing_rate");
        assertThat(reason(overwritten(FLOAT32, 37, "c0"))).isEqualTo("invalid_rate");
        assertThat(reason(overwritten(FLOAT32, 38, "ff"))).isEqualTo("invalid_unit");
        assertThat(reason(overwritten(FLOAT32, 40, "20"))).isEqualTo("invalid_channel");
        assertThat(reason(overwritten(FLOAT32, 41, "0000807f"))).isEqualTo("invalid_value");
        assertThat(reason(overwritten(INT16, 41, "0000000000000000"))).isEqualTo("invalid_value");
    }

    @Example
    void aFrameWithoutAChannelIsOfVibration() {
        assertThat(samples(overwritten(FLOAT32, 6, "03000000")).sensor()).isEqualTo(new Sensor("u1x", "vibration"));
    }

    @Example
    void whatAFloatCannotHoldGoesAsJson() {
        for (double value : new double[] {1e300, 1e-300}) {
            byte[] message = written(Frame.even(START, 1, new double[] {value, 0}), SampleFormat.FLOAT32);

            assertThat(new String(message, UTF_8)).startsWith("{");
            assertThat(samples(message).frame().values()).containsExactly(value, 0);
        }
    }

    @Example
    void int16KeepsAConvertersCountsAndAConstant() {
        for (double[] values : new double[][] {{-1, 12_345 / 32_768.0, 0.75}, {0.1, 0.1}, {Double.NaN, Double.NaN}}) {
            assertThat(samples(written(Frame.even(START, 1, values), SampleFormat.INT16))
                            .frame()
                            .values())
                    .containsExactly(values);
        }
    }

    @Property(seed = "1", tries = 200)
    void valuesComeBackToTheFormatsPrecision(@ForAll long seed) {
        Random random = new Random(seed);
        double range = Math.pow(10, random.nextInt(-20, 20));
        double low = range * random.nextGaussian() * Math.pow(10, random.nextInt(12));
        double[] values =
                random.doubles(random.nextInt(1, 300), low, low + range).toArray();
        Frame frame = Frame.even(START, 2000, values);

        assertThat(largestError(frame, SampleFormat.INT16)).isLessThanOrEqualTo(range / 65_000);
        assertThat(largestError(frame, SampleFormat.FLOAT32)).isLessThanOrEqualTo((Math.abs(low) + range) * 1e-7);
    }

    @Property(seed = "2", tries = 3000)
    void damageGivesSoundSamplesOrASoundRejection(@ForAll long seed) {
        Random random = new Random(seed);
        byte[] message = bytes(random.nextBoolean() ? FLOAT32 : INT16);
        for (int blows = 1 + random.nextInt(3); blows > 0; blows--) {
            message[random.nextInt(message.length)] = (byte) random.nextInt();
        }
        if (random.nextInt(5) == 0) {
            message = Arrays.copyOf(message, random.nextInt(2 * message.length));
        }

        assertThat(decoder.decodeAll(message, new Origin("samples", 0, 7)))
                .isNotEmpty()
                .allSatisfy(DamagedSamplesTest::assertSound);
    }

    private static byte[] bytes(String hex) {
        return HexFormat.of().parseHex(hex);
    }

    private static byte[] overwritten(String hex, int offset, String part) {
        return bytes(hex.substring(0, 2 * offset) + part + hex.substring(2 * offset + part.length()));
    }

    private static byte[] written(Frame frame, SampleFormat format) {
        return SampleEncoder.encode(SENSOR, frame, format).get(0);
    }

    private double largestError(Frame frame, SampleFormat format) {
        Frame read = samples(written(frame, format)).frame();
        double largest = 0;
        for (int i = 0; i < frame.size(); i++) {
            largest = Math.max(largest, Math.abs(read.value(i) - frame.value(i)));
        }
        return largest;
    }

    private SensorFrame samples(byte[] message) {
        return ((Decoded.Samples) decoder.decodeAll(message, Origin.UNKNOWN).get(0))
                .frames()
                .get(0);
    }

    private String reason(byte[] message) {
        return ((Decoded.Rejected) decoder.decodeAll(message, Origin.UNKNOWN).get(0))
                .rejection()
                .reason();
    }
}
