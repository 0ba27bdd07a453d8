package dev.ringdown.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ringdown.signal.Origin;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.SensorFrame;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Messages are written with single quotes, which {@link #decode} turns into JSON's. */
class SampleDecoderTest {
    private static final Origin ORIGIN = new Origin("ringdown.samples", 2, 41);

    private final SampleDecoder decoder = new SampleDecoder();

    @Test
    void readsAReading() {
        SensorFrame reading = samples(
                "{'unit':'cabinet-7/A2','channel':'temperature_c','time':'2026-01-05T10:00:00.250Z','value':31.5}");

        assertThat(reading.sensor()).isEqualTo(new Sensor("cabinet-7/A2", "temperature_c"));
        assertThat(reading.origin()).isEqualTo(ORIGIN);
        assertThat(reading.frame().start()).hasToString("1767607200.25");
        assertThat(reading.frame().values()).containsExactly(31.5);
        assertThat(reading.frame().isEven()).isFalse();
    }

    @Test
    void readsAFrameWithAMissingSampleAndIgnoresUnknownFields() {
        SensorFrame frame = samples("{'values':[1,null,-2e-2],'tags':{'unit':[7]},'rate_hz':2000,'time':0,'unit':'u'}");

        assertThat(frame.sensor()).isEqualTo(new Sensor("u", "vibration"));
        assertThat(frame.frame().rateHz()).isEqualTo(2000);
        assertThat(frame.frame().values()).isEqualTo(new double[] {1, Double.NaN, -0.02});
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            1767607200.123456789123                | 1767607200.123456789123
            1767607200123                          | 1767607200.123
            1767607200123.5                        | 1767607200.1235
            1767607200123456                       | 1767607200.123456
            1767607200123456789                    | 1767607200.123456789
            1.767607200123e12                      | 1767607200.123
            '1767607200123456789'                  | 1767607200.123456789
            12.5                                   | 12.5
            -2.5e-10                               | -0.00000000025
            1e-999999999                           | 0
            99999999999                            | 99999999999
            100000000000                           | 100000000
            '2026-01-05T11:30:00+01:30'            | 1767607200
            '2026-01-05 10:00:00.123456789012z'    | 1767607200.123456789012
            '2016-12-31T23:59:60.5Z'               | 1483228800.5
            """)
    void readsEveryDigitOfATime(String time, String seconds) {
        assertThat(samples("{'unit':'u','value':1,'time':" + time + "}").frame().start())
                .hasToString(seconds);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ` `                                                        | empty           | empty
            hello                                                      | not_json        | not valid JSON
            {'unit':'u','time':1,'rate_hz':1,'values':[1               | not_json        | ends before
            {'unit':'u','time':1,'value':1}{}                          | not_json        | one object
            null                                                       | not_an_object   | null
            [1]                                                        | not_an_object   | a list
            {'time':1,'value':1}                                       | missing_unit    | unit
            {'unit':null,'time':1,'value':1}                           | missing_unit    | unit
            {'unit':' ','time':1,'value':1}                            | invalid_unit    | blank
            {'unit':7,'time':1,'value':1}                              | invalid_unit    | must be text
            {'unit':'u','channel':{},'time':1,'value':1}               | invalid_channel | an object
            {'unit':'u','value':1}                                     | missing_time    | time
            {'unit':'u','time':'2026-01-05T10:00:00','value':1}        | invalid_time    | zone
            {'unit':'u','time':'2026-02-30T10:00:00Z','value':1}       | invalid_time    | 2026-02-30
            {'unit':'u','time':1e999999999,'value':1}                  | invalid_time    | 1e999999999
            {'unit':'u','time':1e99999999999,'value':1}                | invalid_time    | 1e99999999999
            {'unit':'u','time':NaN,'value':1}                          | invalid_time    | NaN
            {'unit':'u','time':1}                                      | missing_value   | value
            {'unit':'u','time':1,'rate_hz':1,'values':[]}              | missing_value   | value
            {'unit':'u','time':1,'value':NaN}                          | invalid_value   | NaN
            {'unit':'u','time':1,'value':'1'}                          | invalid_value   | finite number
            {'unit':'u','time':1,'rate_hz':1,'values':[0,1e999]}       | invalid_value   | [1]
            {'unit':'u','time':1,'rate_hz':1,'values':[[1]]}           | invalid_value   | a list
            {'unit':'u','time':1,'rate_hz':1,'values':[1],'value':1}   | invalid_value   | both
            {'unit':'u','time':1,'values':[1,2]}                       | missing_rate    | rate_hz
            {'unit':'u','time':1,'rate_hz':0,'values':[1,2]}           | invalid_rate    | above 0
            {'unit':'u','time':1,'rate_hz':1e-300,'values':[1,2]}      | invalid_rate    | out of range
            """)
    void rejectsWithTheReason(String message, String reason, String inDetail) {
        Rejection rejection = rejection(message);

        assertThat(rejection.reason()).isEqualTo(reason);
        assertThat(rejection.detail()).contains(inDetail);
        assertThat(rejection.origin()).isEqualTo(ORIGIN);
        assertThat(rejection.payload()).isEqualTo(message.replace('\'', '"'));
    }

    @Test
    void rejectsANullMessage() {
        assertThat(decoder.decode(null, ORIGIN))
                .isEqualTo(new Decoded.Rejected(new Rejection("empty", "The message is null.", ORIGIN, "")));
    }

    @Test
    void takesAMessageAtEachLimitAndRejectsOneBeyond() {
        String frame = "{'unit':'u','time':1,'rate_hz':1,'values':[" + "0,".repeat(999_999);
        assertThat(samples(frame + "0]}").frame().size()).isEqualTo(1_000_000);
        assertThat(rejection(frame + "0,0]}").reason()).isEqualTo("too_large");

        String named = "{'time':1,'value':1,'unit':'" + "u".repeat(256);
        assertThat(samples(named + "'}").sensor().unit()).hasSize(256);
        assertThat(rejection(named + "u'}").reason()).isEqualTo("invalid_unit");

        assertThat(rejection("{'x':" + "[".repeat(100_000)).reason()).isEqualTo("too_large");
        Rejection huge = rejection("x".repeat((16 << 20) + 1));
        assertThat(huge.reason()).isEqualTo("too_large");
        assertThat(huge.payload()).hasSize(256);
    }

    @Test
    void aLaterMessageLeavesAnEarlierFrameAlone() {
        SensorFrame first = samples("{'unit':'u','time':1,'rate_hz':1,'values':[1,2]}");
        SensorFrame second = samples("{'unit':'u','time':3,'rate_hz':1,'values':[3]}");

        assertThat(first.frame().values()).containsExactly(1, 2);
        assertThat(second.frame().values()).containsExactly(3);
    }

    private Decoded decode(String message) {
        return decoder.decode(message.replace('\'', '"').getBytes(UTF_8), ORIGIN);
    }

    private SensorFrame samples(String message) {
        Decoded decoded = decode(message);
        assertThat(decoded).isInstanceOf(Decoded.Samples.class);
        return ((Decoded.Samples) decoded).frames().get(0);
    }

    private Rejection rejection(String message) {
        return ((Decoded.Rejected) decode(message)).rejection();
    }
}
