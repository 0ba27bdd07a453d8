package dev.ringdown.signal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DoubleArraysTest {
    private static byte[] stored(double[] values, int count) throws IOException {
        var bytes = new ByteArrayOutputStream();
        DoubleArrays.writeCompactly(new DataOutputStream(bytes), values, count);
        assertThat(DoubleArrays.read(new DataInputStream(new ByteArrayInputStream(bytes.toByteArray()))))
                .containsExactly(Arrays.copyOf(values, count));
        return bytes.toByteArray();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 1024, 2500})
    void doublesAreTheirLengthAndOneLittleEndianBlock(int count) throws IOException {
        double[] values = new Random(1).doubles(count + 3).toArray();
        var expected = ByteBuffer.allocate(4 + 8 * count).putInt(count);
        expected.order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().put(values, 0, count);

        assertThat(stored(values, count)).isEqualTo(expected.array());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 1024, 2500})
    void floatsTakeHalfTheRoomUnlessOneValueWouldLoseDigits(int count) throws IOException {
        double[] values =
                new Random(2).doubles(count).map(value -> (float) value).toArray();
        assertThat(stored(values, count)).hasSize(4 + 4 * count);

        values[count - 1] = 0.1;
        assertThat(stored(values, count)).hasSize(4 + 8 * count);
    }
}
