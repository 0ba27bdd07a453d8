package dev.ringdown.recording.layout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ringdown.recording.Contents;
import dev.ringdown.recording.ReadOptions;
import dev.ringdown.recording.Tables;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Row names, scratch columns and a logger's stamp leave the headings above their own columns. */
class PartialHeadingsTest {
    @Test
    void rowNamesAreNeitherTimeNorAChannel() throws IOException {
        String subset = "\"\",\"x\"\n" + Tables.rows("\"{ms}\",{x}");

        assertThatThrownBy(() -> Tables.read(subset)).hasMessageContaining("--rate");
        assertThat(Tables.read(subset, ReadOptions.defaults().withRateHz(100.0)).channels())
                .containsExactly("x");
        Tables.assertClean(
                Tables.read("\"date\",\"x\"\n" + Tables.rows("\"{i}\",\"<<yyyy-MM-dd HH:mm:ss.SSS>>\",{x}")),
                "x",
                1e-9);
    }

    @Test
    void anIndexThatIsTakenForTimeIsPointedOut() throws IOException {
        assertThat(Tables.read(",x\n" + Tables.rows("{ms},{x}")).warnings())
                .singleElement()
                .asString()
                .contains("--rate");
    }

    @ParameterizedTest
    @ValueSource(strings = {"time,x,,", "a,x,,"})
    void scratchColumnsNeedNoHeadings(String headings) throws IOException {
        Contents contents = Tables.read(headings + "\n" + Tables.rows("{t},{x},{x},{x}"));

        assertThat(contents.channels()).containsExactly("x", "column_3", "column_4");
        assertThat(contents.warnings()).singleElement().asString().contains("no headings after column 2");
    }

    @Test
    void headingsThatCannotBePlacedAreMentioned() throws IOException {
        assertThat(Tables.read("a,x\n" + Tables.rows("{t},{x},{x},{x}")).warnings())
                .singleElement()
                .asString()
                .contains("line 1 is not taken for headings");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "time x,y|{t} {x},{x}",
                "time x,y|[{t}] {x},{x}",
                "Time (s),x,y|{t} {x}, {x}",
                "time x,y|<<yyyy-MM-dd HH:mm:ss.SSS>> {x},{x}",
                "time x,y|<<HH:mm:ss,SSS>> {x},{x}"
            })
    void aSpaceAfterTheTimeAndThenCommas(String headings, String row) throws IOException {
        Contents contents = Tables.read(headings + "\n" + Tables.rows(row));

        Tables.assertClean(contents, "x", 1e-9);
        Tables.assertClean(contents, "y", 1e-9);
    }
}
