package dev.ringdown.recording.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ringdown.recording.Contents;
import dev.ringdown.recording.Tables;
import java.io.IOException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UnitlessTimesTest {
    /** Noon on 1 January 2000 is 36526.5 in Excel, 730486.5 in MATLAB, and Julian date 2451545. */
    @ParameterizedTest
    @CsvSource({"36526.5,946728000", "730486.5,946728000", "2451545,946728000", "0,0"})
    void daysAreKnownByTheirStep(double firstDay, long firstSecond) throws IOException {
        Contents contents = Tables.read(table(firstDay, 0.01 / 86_400));

        Tables.assertClean(contents, "x", 1e-4);
        assertThat(contents.frames().get(0).frame().start().seconds()).isEqualTo(firstSecond);
        assertThat(contents.warnings()).singleElement().asString().contains("days", "--time-unit s");
    }

    @ParameterizedTest
    @ValueSource(doubles = {24, 1440, 2160, 44_100, 48_000, 96_000, 102_400, 192_000, 1e6, 2.5e9})
    void anInstrumentsRateStaysInSeconds(double hz) throws IOException {
        Contents contents = Tables.read(table(0, 1 / hz));

        assertThat(Tables.times(contents, "x")[1] * hz).isCloseTo(1, within(1e-6));
        assertThat(contents.warnings()).isEmpty();
    }

    @Test
    void aStatedSamplePeriodGivesTheUnit() throws IOException {
        Tables.assertClean(Tables.read("SP:,10.000 mS\ntime,x\n" + Tables.rows("{ms}.000,{x}")), "x", 1e-9);
    }

    private static String table(double first, double step) {
        return IntStream.range(0, Tables.ROWS)
                .mapToObj(i -> (first + i * step) + "," + Tables.value(i))
                .collect(Collectors.joining("\n", "time,x\n", "\n"));
    }
}
