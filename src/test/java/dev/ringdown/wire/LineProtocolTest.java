package dev.ringdown.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ringdown.signal.Origin;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LineProtocolTest {
    private static final String GOOD = "m,unit=u value=1 5\n";
    private static final String READ = "u|m|5|1.0";

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            vibration,host=h value=-1.5e-3 1767607200123456789   ; h|vibration|1767607200.123456789|-0.0015
            vibration,host=h,unit=c/A2 x=2i 1767607200123456     ; c/A2|vibration_x|1767607200.123456|2.0
            fan,dc=eu,host=h rpm=18446744073709551615u 5         ; h|fan_rpm|5|1.8446744073709552E19
            room,unit=c temperature_c=21 1767607200123           ; c|room_temperature_c|1767607200.123|21.0
            modbus,unit=u,slave_id=1 temperature_c=31.5 5        ; u|temperature_c|5|31.5
            accel,site=s,unit=u,axis=x value=.5 5                ; u|accel,axis=x,site=s|5|0.5
            accel,site=s,unit=u,channel=door value=1 5           ; u|door|5|1.0
            a\\ b\\,c,unit=kühler\\ \\=\\,\\1 x\\=y=1 5          ; kühler =,\\1|a b,c_x=y|5|1.0
            m,unit=u ok=true,note="a \\"b\\", c=d \\\\",value=1 5; u|m|5|1.0
            m,unit=u value=1                                     ; missing_time
            m,unit=u value=1 soon                                ; invalid_time
            m,rack=r value=1 5                                   ; missing_unit
            m,unit=u state="on",ok=f 5                           ; missing_value
            m,unit=u value=NaN 5                                 ; invalid_value
            m,unit=u value=1e999 5                               ; invalid_value
            m,unit=u value=1.5i 5                                ; invalid_value
            m,unit=u value= 5                                    ; invalid_value
            m,unit= value=1 5                                    ; invalid_line
            m,unit=u value=1 5 6                                 ; invalid_line
            m,unit=u note="never closed 5                        ; invalid_line
            hello                                                ; invalid_line
            """)
    void readsALineOrRejectsItAlone(String line, String expected) {
        assertThat(read(GOOD + line + "\n" + GOOD)).containsExactly(READ, expected, READ);
    }

    @Test
    void readsSeveralFieldsPastCommentsLineEndsAndAStringOfTwoLines() {
        assertThat(read("\uFEFF# note\r\n\r\nm,unit=u a=1,s=\"x\ny\",b=2 5\r\n" + GOOD.strip()))
                .containsExactly("u|m_a|5|1.0", "u|m_b|5|2.0", READ);
    }

    @Test
    void takesTheFirstUnitTagThatALineHas() {
        SampleDecoder decoder = new SampleDecoder(List.of("cabinet/slot", "cabinet"));

        assertThat(read(decoder, "m,cabinet=c,slot=A2 value=1 5\nm,cabinet=c value=1 5\n" + GOOD))
                .containsExactly("c/A2|m|5|1.0", "c|m|5|1.0", "missing_unit");
    }

    @Test
    void leavesJsonWithAnEqualsSignToTheJsonReader() {
        assertThat(read("\uFEFF {\"unit\":\"a=b\",\"time\":5,\"value\":1}")).containsExactly("a=b|vibration|5|1.0");
    }

    @Test
    void keepsToItsLimits() {
        assertThat(read(GOOD.repeat(100_000))).hasSize(100_000);
        assertThat(read(GOOD.repeat(100_001))).containsExactly("too_large");
        assertThat(read("x=\n".repeat(10_000) + GOOD)).hasSize(102).containsOnlyOnce(READ);
        assertThat(read("m,unit=u s=\"" + "x".repeat(70_000) + "\" 5\n" + GOOD)).containsExactly("too_large", READ);
        assertThat(read("m,unit=u value=0." + "1".repeat(1000) + " 5")).containsExactly("too_large");
        assertThat(read("m,unit=" + "u".repeat(257) + " value=1 5")).containsExactly("invalid_unit");
        assertThat(read("m".repeat(257) + ",unit=u value=1 5")).containsExactly("invalid_channel");
    }

    private static List<String> read(String message) {
        return read(new SampleDecoder(), message);
    }

    private static List<String> read(SampleDecoder decoder, String message) {
        return decoder.decodeAll(message.getBytes(UTF_8), Origin.UNKNOWN).stream()
                .flatMap(LineProtocolTest::describe)
                .toList();
    }

    private static Stream<String> describe(Decoded decoded) {
        if (decoded instanceof Decoded.Rejected rejected) {
            return Stream.of(rejected.rejection().reason());
        }
        return ((Decoded.Samples) decoded)
                .frames().stream()
                        .map(read -> read.sensor().unit() + "|" + read.sensor().channel() + "|"
                                + read.frame().start() + "|" + read.frame().value(0));
    }
}
