package dev.ringdown.recording;

import static dev.ringdown.recording.ArrayFiles.ROWS;
import static dev.ringdown.recording.ArrayFiles.read;
import static dev.ringdown.recording.ArrayFiles.samples;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;

/** Workbooks of the fewest parts that ECMA-376 allows, and so with no styles. */
class WorkbooksTest {
    private static final String USUAL = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private static final String STRICT = "http://purl.oclc.org/ooxml/officeDocument/relationships";

    @Test
    void numbersNeedNoStyles() throws IOException {
        assertThat(read(workbook(USUAL, "n", row -> String.valueOf(row / 4.0))).samples("door"))
                .isEqualTo(samples(0, 4));
    }

    @Test
    void isoDatesAreTimes() throws IOException {
        for (String namespace : List.of(USUAL, STRICT)) {
            byte[] file =
                    workbook(namespace, "d", row -> String.format(Locale.ROOT, "2000-01-01T00:00:%06.3f", row / 4.0));

            assertThat(read(file).samples("door")).isEqualTo(samples(946_684_800, 4));
        }
    }

    @Test
    void isoDurationsAreTimes() throws IOException {
        assertThat(read(workbook(USUAL, "d", row -> "PT1M" + row / 4.0 + "S")).samples("door"))
                .isEqualTo(samples(60, 4));
    }

    private static byte[] workbook(String namespace, String timeType, IntFunction<String> time) throws IOException {
        StringBuilder rows = new StringBuilder(row(1, "str", "time", "str", "door"));
        IntStream.range(0, ROWS)
                .forEach(i -> rows.append(row(i + 2, timeType, time.apply(i), "n", String.valueOf(i % 3))));
        String link = "<Relationships><Relationship Id='r1' Type='" + namespace + "/%s' Target='%s'/></Relationships>";
        Map<String, String> parts = Map.of(
                "[Content_Types].xml",
                "<Types><Override PartName='/xl/workbook.xml' ContentType='application/"
                        + "vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml'/></Types>",
                "_rels/.rels",
                link.formatted("officeDocument", "xl/workbook.xml"),
                "xl/workbook.xml",
                "<workbook xmlns:r='" + namespace
                        + "'><sheets><sheet name='Data' sheetId='1' r:id='r1'/></sheets></workbook>",
                "xl/_rels/workbook.xml.rels",
                link.formatted("worksheet", "worksheets/sheet1.xml"),
                "xl/worksheets/sheet1.xml",
                "<worksheet><sheetData>" + rows + "</sheetData></worksheet>");
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(out)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(Twins.bytes(part.getValue()));
            }
        }
        return out.toByteArray();
    }

    private static String row(int number, String firstType, String first, String secondType, String second) {
        return "<row r='" + number + "'>" + cell("A" + number, firstType, first)
                + cell("B" + number, secondType, second) + "</row>";
    }

    private static String cell(String address, String type, String value) {
        return "<c r='" + address + "' t='" + type + "'><v>" + value + "</v></c>";
    }
}
