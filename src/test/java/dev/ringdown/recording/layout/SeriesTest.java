package dev.ringdown.recording.layout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ringdown.recording.Contents;
import dev.ringdown.recording.ReadOptions;
import dev.ringdown.recording.Tables;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Rows of different sensors stay apart, however far down the file the next sensor begins. */
class SeriesTest {
    private static final String FLUX = ",result,table,_time,_value,_field,";
    private static final String STAMP = "<<yyyy-MM-dd'T'HH:mm:ss.SSS'Z'>>";

    @ParameterizedTest
    @ValueSource(strings = {"host", "rack"})
    void aSecondSensorBeginsBelowTheFirstRows(String tag) throws IOException {
        Contents contents =
                Tables.read("name,time," + tag + ",x\n" + Tables.rows("vib,{t},a,{x}") + Tables.rows("vib,{t},b,{x}"));

        assertThat(contents.channels()).containsExactly("x", "b");
        Tables.assertClean(contents, "x", 1e-9);
        Tables.assertClean(contents, "b", 1e-9);
        assertThat(contents.warnings()).singleElement().asString().contains("another sensor, 'b'");
    }

    @Test
    void aLabelThatRestartsTheTimeNamesASensor() throws IOException {
        assertThat(Tables.read("time,rack,x\n" + Tables.rows("{t},a,{x}", 0, 200) + Tables.rows("{t},b,{x}", 0, 200))
                        .channels())
                .containsExactly("a", "b");
    }

    @Test
    void aStateThatChangesAsTimeRunsOnNamesNone() throws IOException {
        Contents contents = Tables.read(
                "time,state,x\n" + Tables.rows("{t},ok,{x}", 0, 1100) + Tables.rows("{t},hot,{x}", 1100, Tables.ROWS));

        Tables.assertClean(contents, "x", 1e-9);
        assertThat(contents.warnings()).isEmpty();
    }

    @Test
    void laterTablesMayHaveOtherTagsAndTypes() throws IOException {
        String export = FLUX + "host\n" + Tables.rows(",,0," + STAMP + ",ok,state,a")
                + "\n#datatype,string,long,dateTime:RFC3339,double,string,string\n"
                + FLUX + "host\n" + Tables.rows(",,1," + STAMP + ",{x},x,a", 0, 3)
                + FLUX + "axis,host\n" + Tables.rows(",,2," + STAMP + ",{x},x,up,a")
                + FLUX + "axis,host\n" + Tables.rows(",,3," + STAMP + ",true,on,up,a", 0, 3);
        Contents contents = Tables.read(export);

        assertThat(contents.channels()).containsExactly("x/a", "x/up/a");
        Tables.assertClean(contents, "x/up/a", 1e-9);
        assertThat(contents.rejections()).isEmpty();
        assertThat(contents.warnings())
                .filteredOn(warning -> warning.contains("skipped"))
                .hasSize(2);
        assertThat(Tables.read(export, ReadOptions.defaults().withColumns(List.of("x/up/a")))
                        .channels())
                .containsExactly("x/up/a");
        assertThatThrownBy(() -> Tables.read(export, ReadOptions.defaults().withColumns(List.of("y"))))
                .hasMessageContaining("x/a, x/up/a");
    }

    @Test
    void aLaterTableIsReadUnderItsOwnHeadings() throws IOException {
        Contents contents =
                Tables.read("time_s,x\n" + Tables.rows("{t},{x}") + "time_ms,y,x\n" + Tables.rows("{ms},{x},{x}"));

        assertThat(contents.channels()).containsExactly("x", "y", "x_table_2");
        Tables.assertClean(contents, "x_table_2", 1e-9);
    }
}
