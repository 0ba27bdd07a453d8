package dev.ringdown.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ringdown.signal.Origin;
import dev.ringdown.signal.SensorFrame;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SeveralChannelsTest {
    private final SampleDecoder decoder = new SampleDecoder();

    @Test
    void jsonGivesEachChannelOneClockAndTheSpeedFirst() {
        List<SensorFrame> frames = frames(json(
                "'channels': {'x': [1, 2], 'y': [3, null], 'speed_rpm': 1775}, 'rate_hz': 2000, 'measured_in': 'g'"));
        assertThat(frames)
                .map(SeveralChannelsTest::words)
                .containsExactly("speed_rpm 5 0.0 [1775.0] null", "x 5 2000.0 [1.0, 2.0] g", "y 5 2000.0 [3.0, NaN] g");
    }

    @ParameterizedTest
    @ValueSource(strings = {"3", "['x', 'y']", "{'x': {'gain': [2]}, 'y': 1}", "{'x': [1, 'two', [3]]}", "{'x': [9]}"})
    void besideValuesItIsAProducersOwnField(String channels) {
        assertThat(frames(json("'channels': " + channels + ", 'value': 1")))
                .map(SeveralChannelsTest::words)
                .containsExactly("vibration 5 0.0 [1.0] null");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'x': [1, 'two']}  | "x"[1] must be a finite number
            {'x': 1, 'x': 2}   | given twice
            {'x': [1, 2]}      | needs "rate_hz"
            {}                 | --mapping
            """)
    void aMistakeIsNamed(String channels, String detail) {
        assertThat(((Decoded.Rejected) decoder.decode(json("'channels': " + channels), Origin.UNKNOWN))
                        .rejection()
                        .detail())
                .contains(detail);
    }

    /** The bytes follow the table in docs/messages.md. */
    @Test
    void aBinaryFrameHasABlockForEachName() {
        byte[] floats = new byte[38 + 5 + 16];
        header(1, floats).putFloat(1).putFloat(2).putFloat(3).putFloat(Float.NaN);
        assertThat(frames(floats))
                .map(SeveralChannelsTest::words)
                .containsExactly("x 5 100.0 [1.0, 2.0] null", "yy 5 100.0 [3.0, NaN] null");

        byte[] scaled = new byte[38 + 5 + 40];
        ByteBuffer counts = header(2, scaled);
        counts.putDouble(2).putDouble(0).putShort((short) 1).putShort((short) 2);
        counts.putDouble(1).putDouble(10).putShort((short) 3).putShort((short) 4);
        assertThat(frames(scaled))
                .map(SeveralChannelsTest::words)
                .containsExactly("x 5 100.0 [2.0, 4.0] null", "yy 5 100.0 [13.0, 14.0] null");

        for (int length = 4; length < scaled.length; length++) {
            assertThat(decoder.decode(Arrays.copyOf(scaled, length), Origin.UNKNOWN))
                    .isInstanceOf(Decoded.Rejected.class);
        }
    }

    private static ByteBuffer header(int type, byte[] message) {
        return ByteBuffer.wrap(message)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(new byte[] {(byte) 0x89, 'R', 'D', 'F', 2, (byte) type, 1, 0, 4, 0})
                .putInt(2)
                .putLong(5)
                .putLong(0)
                .putDouble(100)
                .put("ux\0yy".getBytes(UTF_8));
    }

    private static byte[] json(String fields) {
        return ("{" + fields + ", 'unit': 'u', 'time': 5}").replace('\'', '"').getBytes(UTF_8);
    }

    private List<SensorFrame> frames(byte[] payload) {
        return ((Decoded.Samples) decoder.decode(payload, Origin.UNKNOWN)).frames();
    }

    private static String words(SensorFrame one) {
        return one.sensor().channel() + " " + one.frame().start() + " "
                + one.frame().rateHz() + " " + Arrays.toString(one.frame().values()) + " " + one.measuredIn();
    }
}
