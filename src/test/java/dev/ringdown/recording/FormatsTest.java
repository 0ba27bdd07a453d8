package dev.ringdown.recording;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.ringdown.signal.Frame;
import dev.ringdown.signal.SensorFrame;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every file here is named .csv, so its content alone must choose the reader. */
class FormatsTest {
    @TempDir
    Path folder;

    private final List<String> remarks = new ArrayList<>();

    @ParameterizedTest
    @CsvSource({
        "8,false,plain",
        "16,false,plain",
        "24,false,plain",
        "32,false,plain",
        "32,true,plain",
        "64,true,plain",
        "24,false,extensible",
        "32,true,extensible",
        "16,false,streamed",
        "16,false,rf64"
    })
    void wav(int bits, boolean floating, String layout) throws IOException {
        assertTwin(read(Twins.wav(bits, floating, layout), "2"));
        assertThat(remarks).isEmpty();
    }

    @Test
    void aCutOffWavGivesWhatItHasAndSaysSo() throws IOException {
        byte[] whole = Twins.wav(16, false, "plain");

        List<SensorFrame> frames = read(Arrays.copyOf(whole, whole.length - 30 - 398), "channel_2");

        assertThat(values(frames)).isEqualTo(Arrays.copyOf(Twins.VALUES, 1000));
        assertThat(remarks).singleElement().asString().contains("after 1000 of its 1100");
        assertThatThrownBy(() -> read(whole, "3"))
                .hasMessageContaining("no channel '3'; the channels are 1 'channel_1'");
    }

    @ParameterizedTest
    @CsvSource({"false,true", "true,true", "false,false", "true,false"})
    void uffInTextAndBothByteOrders(boolean wide, boolean even) throws IOException {
        for (ByteOrder order : new ByteOrder[] {null, ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN}) {
            assertTwin(read(Twins.uff(1, 7, wide, even, order)));
        }
        assertThat(remarks).isEmpty();
    }

    @Test
    void eachTimeRecordOfAUffFileIsAChannelAndSpectraAreSkipped() throws IOException {
        byte[] spectrum = Twins.uff(12, 7, false, true, ByteOrder.BIG_ENDIAN);
        byte[] record = Twins.uff(1, 7, false, true, null);
        byte[] file = Twins.join(Twins.bytes("    -1\n   151\nmodel\n    -1\n"), record, spectrum, record);

        assertThat(read(file).stream().map(frame -> frame.sensor().channel()).distinct())
                .containsExactly("7 +Z", "7 +Z_3");
        assertThat(remarks).singleElement().asString().contains("skipped spectra");
        assertTwin(read(file, "3"));
        assertThatThrownBy(() -> read(spectrum)).hasMessageContaining("only spectra");
    }

    @Test
    void aBadUffValueCostsOnlyItself() throws IOException {
        String text = new String(Twins.uff(1, 7, false, true, null), ISO_8859_1);

        double[] values = values(read(Twins.bytes(text.replaceFirst(" 1.87500E-01", " ***********"))));

        assertThat(values[1]).isNaN();
        assertThat(values).hasSameSizeAs(Twins.VALUES).endsWith(Arrays.copyOfRange(Twins.VALUES, 2, 1100));
        assertThat(remarks).containsExactly("line 14");
    }

    @Test
    void aMeasuredUffFileHasItsLengthAndRate() throws IOException {
        Path file = Path.of("../shared/recordings/microphone-uff58.uff");
        assumeTrue(Files.exists(file), file + " is absent");

        List<SensorFrame> frames = read(Files.readAllBytes(file));

        assertThat(values(frames)).hasSize(79_292).startsWith(-1.47553E-02).endsWith(-4.31469E-03);
        assertThat(frames).allMatch(frame -> frame.frame().rateHz() == 65_536);
        assertThat(remarks).isEmpty();
    }

    @Test
    void readingsThatBeginWithMinusOneAreNotUff() throws IOException {
        Path file = Files.writeString(folder.resolve("counts.txt"), "    -1\n    58\n    97\n    40\n   -12\n");

        assertThat(Contents.of(file, ReadOptions.defaults().withRateHz(10.0)).frames())
                .singleElement()
                .satisfies(frame -> assertThat(frame.frame().values()).containsExactly(-1, 58, 97, 40, -12));
    }

    @Test
    void aWorkbookWithNotesBesideItsTable() throws IOException {
        byte[] file = Twins.xlsx(book -> {
            book.newWorksheet("About").value(0, 0, "Rig 4");
            Twins.sheet(book, "Data");
            book.newWorksheet("Empty");
        });

        assertTwin(read(file));
        assertThat(remarks).singleElement().asString().contains("[About]", "skipped");
        assertTwin(read(Twins.gzip(file)));
    }

    @Test
    void eachSheetIsAUnit() throws IOException {
        List<SensorFrame> frames = read(Twins.xlsx(book -> List.of("A", "B").forEach(name -> Twins.sheet(book, name))));

        assertTwin(frames.stream()
                .filter(frame -> frame.sensor().unit().equals("twin/A"))
                .toList());
        assertTwin(frames.stream()
                .filter(frame -> frame.sensor().unit().equals("twin/B"))
                .toList());
    }

    @Test
    void dateCellsAreTimes() throws IOException {
        List<SensorFrame> frames = read(Twins.xlsx(book -> {
            Worksheet sheet = Twins.sheet(book, "Data");
            sheet.value(2, 0, "Time");
            for (int i = 0; i < Twins.VALUES.length; i++) {
                sheet.value(i + 3, 0, 46_027.5 + Twins.time(i) / 86_400);
                sheet.style(i + 3, 0).format("yyyy-mm-dd hh:mm:ss.000").set();
            }
        }));

        assertThat(frames.get(0).frame().start().toInstant()).isEqualTo(Instant.parse("2026-01-05T12:00:00Z"));
        assertTwin(frames);
    }

    @Test
    void gzipInOneMemberOrSeveralAndJsonLines() throws IOException {
        byte[] csv = Twins.csv();

        assertTwin(read(Twins.gzip(csv)));
        assertTwin(read(
                Twins.join(Twins.gzip(Arrays.copyOf(csv, 999)), Twins.gzip(Arrays.copyOfRange(csv, 999, csv.length)))));
        assertTwin(read(Twins.gzip(Twins.wav(16, false, "plain")), "2"));
        assertTwin(read(Twins.jsonLines()));
        assertTwin(read(Twins.gzip(Twins.jsonLines())));
    }

    @Test
    void bombsAreRefused() throws IOException {
        byte[] blanks = Twins.bytes((" ".repeat(1023) + "\n").repeat(1024));
        byte[][] members = new byte[80][];
        Arrays.fill(members, Twins.gzip(blanks));
        ByteArrayOutputStream workbook = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(workbook)) {
            zip.putNextEntry(new ZipEntry("xl/workbook.xml"));
            for (int i = 0; i < members.length; i++) {
                zip.write(blanks);
            }
        }

        assertThatThrownBy(() -> read(Twins.join(members))).hasMessageContaining("200 times its size");
        assertThatThrownBy(() -> read(workbook.toByteArray())).hasMessageContaining("200 times its size");
    }

    private void assertTwin(List<SensorFrame> frames) throws IOException {
        List<SensorFrame> clean = read(Twins.csv());
        assertThat(values(frames)).isEqualTo(values(clean)).isEqualTo(Twins.VALUES);
        assertThat(times(frames)).containsExactly(times(clean), within(2e-7));
    }

    private static double[] values(List<SensorFrame> frames) {
        return frames.stream()
                .flatMapToDouble(frame -> Arrays.stream(frame.frame().values()))
                .toArray();
    }

    private static double[] times(List<SensorFrame> frames) {
        Frame first = frames.get(0).frame();
        return frames.stream()
                .map(SensorFrame::frame)
                .flatMapToDouble(frame -> IntStream.range(0, frame.size())
                        .mapToDouble(i -> frame.time(i).secondsSince(first.start())))
                .toArray();
    }

    private List<SensorFrame> read(byte[] content, String... columns) throws IOException {
        Path file = Files.write(folder.resolve("twin.csv"), content);
        List<SensorFrame> frames = new ArrayList<>();
        try (Recording recording = Recording.open(file, ReadOptions.defaults().withColumns(List.of(columns)))) {
            for (var item = recording.next(); item != null; item = recording.next()) {
                if (item instanceof Recording.Samples samples) {
                    frames.add(samples.frame());
                } else if (item instanceof Recording.Warning warning) {
                    remarks.add(warning.text());
                } else if (item instanceof Recording.Rejected rejected) {
                    remarks.add("line " + rejected.rejection().origin().position());
                }
            }
        }
        return frames;
    }
}
