package dev.ringdown.recording;

import static dev.ringdown.recording.ArrayFiles.VALUES;
import static dev.ringdown.recording.ArrayFiles.mat;
import static dev.ringdown.recording.ArrayFiles.read;
import static dev.ringdown.recording.ArrayFiles.samples;
import static dev.ringdown.recording.ArrayFiles.times;
import static dev.ringdown.recording.ArrayFiles.vector;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Matrix;

/** Each array takes its own times or rate, and a guess is stated. */
class ArrayClocksTest {
    private final Matrix values = vector(VALUES);
    private final Matrix slow = vector(times(0, 4));
    private final Matrix fast = vector(times(0, 16));

    @Test
    void byName() throws IOException {
        assertApart(mat("door_time", slow, "door", values, "panel_time", fast, "panel", values), "door", "panel");
        assertApart(mat("t2", fast, "t1", slow, "x1", values, "x2", values), "x1", "x2");
        assertApart(mat("a", values, "b", values, "fsB", vector(16), "dt_a", vector(0.25)), "a", "b");
    }

    @Test
    void byStruct() throws IOException {
        assertApart(
                mat(
                        "a",
                        Mat5.newStruct().set("t", slow).set("x", values),
                        "b",
                        Mat5.newStruct().set("fs", Mat5.newString("16 Hz")).set("x", values)),
                "a.x",
                "b.x");
    }

    @Test
    void byPlaceInACellArray() throws IOException {
        assertApart(mat("c", cells(1, slow, values, fast, values)), "c_2", "c_4");
        assertApart(mat("c", cells(1, values, slow, values, fast)), "c_1", "c_3");
        assertApart(mat("c", cells(1, slow, fast, values, values)), "c_3", "c_4");
        assertApart(mat("c", cells(1, slow, values, values, fast, values)), "c_3", "c_5");
        assertApart(mat("c", cells(2, slow, fast, values, values)), "c_3", "c_4");
        assertApart(mat("t", cells(1, slow, fast), "x", cells(1, values, values)), "x_1", "x_2");
    }

    @Test
    void aShaftsRateYieldsToTheSampleRate() throws IOException {
        Contents contents = read(mat(
                "rig",
                Mat5.newStruct().set("rate", vector(25)).set("sr", vector(4)).set("gs", values)));

        assertThat(contents.samples("rig.gs")).isEqualTo(samples(0, 4));
        assertThat(contents.warnings()).singleElement().asString().contains("'rig.sr'", "'rig.rate'", "--rate 25");
    }

    @Test
    void aChoiceBetweenTimesIsStatedAndCanBeChanged() throws IOException {
        byte[] file = mat("t1", slow, "t2", fast, "door", values);

        assertThat(read(file).warnings()).singleElement().asString().contains("timed by 't1'", "--time-column t2");
        assertThat(read(file, ReadOptions.defaults().withTimeColumn("t2")).samples("door"))
                .isEqualTo(samples(0, 16));
    }

    @Test
    void aBorrowedRateIsStated() throws IOException {
        assertThat(read(mat("door", values, "door_fs", vector(4), "panel", values))
                        .warnings())
                .singleElement()
                .asString()
                .contains("panel is timed by 'door_fs'", "belong to 'door'");
    }

    @Test
    void aRateShowsTheUnitOfTheTimes() throws IOException {
        assertThat(read(mat("t", vector(times(0, 0.004)), "fs", vector(4), "x", values))
                        .samples("x"))
                .isEqualTo(samples(0, 4));
    }

    /** MATLAB's datenum(2000, 1, 1) is 730486, and that day began 946,684,800 s after 1970. */
    @Test
    void datenumsCountDays() throws IOException {
        double rowsPerDay = 0x1p20;
        Contents contents = read(mat("time", vector(times(730_486, rowsPerDay)), "x", values));

        assertThat(contents.samples("x").get(0))
                .isEqualTo(samples(946_684_800, 1).get(0));
        assertThat(contents.warnings()).singleElement().asString().contains("days", "--time-unit s");
    }

    @Test
    void longStepsMayBeDatenums() throws IOException {
        byte[] file = mat("time", vector(times(730_486, 4)), "x", values);

        assertThat(read(file).warnings()).anyMatch(warning -> warning.contains("--time-unit d"));
        assertThat(read(file, ReadOptions.defaults().withTimeScale(TimeScale.DAYS))
                        .samples("x"))
                .isEqualTo(samples(946_684_800, 4 / 86_400.0));
    }

    private static void assertApart(byte[] file, String slowChannel, String fastChannel) throws IOException {
        Contents contents = read(file);
        assertThat(contents.samples(slowChannel)).isEqualTo(samples(0, 4));
        assertThat(contents.samples(fastChannel)).isEqualTo(samples(0, 16));
        assertThat(contents.description()).contains(slowChannel + ": ", fastChannel + ": ");
        assertThat(contents.warnings()).isEmpty();
    }

    private static Cell cells(int rows, Matrix... elements) {
        Cell cells = Mat5.newCell(rows, elements.length / rows);
        IntStream.range(0, elements.length).forEach(i -> cells.set(i, elements[i]));
        return cells;
    }
}
