package dev.ringdown.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.apache.commons.compress.archivers.zip.Zip64Mode;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sound files in less common wrappings are read, and a format that is not read is named. */
class ContainersTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4})
    void bigEndianWav(int width) throws IOException {
        ByteBuffer wav = ByteBuffer.allocate(44 + 2 * width);
        wav.put(Twins.bytes("RIFX"))
                .putInt(36 + 2 * width)
                .put(Twins.bytes("WAVEfmt "))
                .putInt(16);
        wav.putShort((short) 1).putShort((short) 1).putInt(500).putInt(500 * width);
        wav.putShort((short) width)
                .putShort((short) (8 * width))
                .put(Twins.bytes("data"))
                .putInt(2 * width);
        wav.put(44, (byte) 0x40).put(44 + width, (byte) 0xe0);

        assertThat(read(wav.array()).samples("channel_1")).containsExactly("0=0.5", "0.002=-0.25");
    }

    @Test
    void gzipMayBePaddedButNotFollowedByOtherData() throws IOException {
        byte[] csv = Twins.csv();
        byte[] first = Twins.gzip(Arrays.copyOf(csv, 100));
        byte[] rest = Twins.gzip(Arrays.copyOfRange(csv, 100, csv.length));

        assertThat(values(read(Twins.join(first, new byte[9], rest, new byte[70_000]))))
                .isEqualTo(Twins.VALUES);
        assertThatThrownBy(() -> read(Twins.join(first, new byte[9], csv))).hasMessageContaining("damaged");
    }

    /** As {@code zip} writes to a pipe: an entry named "-", whose sizes follow it in 64 bits. */
    @Test
    void streamedZip() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipArchiveOutputStream zip = new ZipArchiveOutputStream(bytes)) {
            zip.setUseZip64(Zip64Mode.Always);
            zip.putArchiveEntry(new ZipArchiveEntry("-"));
            zip.write(Twins.csv());
            zip.closeArchiveEntry();
        }
        Contents contents = read(bytes.toByteArray());

        assertThat(values(contents)).isEqualTo(Twins.VALUES);
        assertThat(contents.warnings()).isEmpty();
    }

    @Test
    void aDamagedZipEntryCostsOnlyItself() throws IOException {
        byte[] zip = ExportsTest.zip("a.csv", "b.csv");
        zip[zip.length / 4] ^= 0x10;
        Contents contents = read(zip);

        assertThat(values(contents)).isEqualTo(Twins.VALUES);
        assertThat(contents.warnings()).singleElement().asString().contains("'a.csv'");
    }

    @Test
    void aFolderGivesFilesWithNoExtensionIfTheyHoldSamples() throws IOException {
        Path dated = Files.writeString(folder.resolve("2004.02.12.10.32.39"), "-0.049\t-0.071\n".repeat(50));
        Path sound = Files.write(folder.resolve("take"), Twins.wav(16, false, "plain"));
        Files.writeString(folder.resolve("README"), "Bearing 1, recorded at 20 kHz on the test rig.\n");
        List<String> warnings = new ArrayList<>();

        assertThat(Sources.list(List.of(folder), ReadOptions.defaults(), path -> false, warnings::add))
                .extracting(Source::path)
                .containsExactly(dated, sound);
        assertThat(warnings).singleElement().asString().contains("README");
    }

    @ParameterizedTest
    @CsvSource({"5444536d0e000000,TDMS,npTDMS", "664c614300000022,FLAC,flac --decode", "504152311504,Parquet,pandas"})
    void anUnreadFormatIsNamed(String start, String format, String remedy) {
        assertThatThrownBy(() -> read(HexFormat.of().parseHex(start))).hasMessageContainingAll(format, remedy);
    }

    private static Contents read(byte[] bytes) throws IOException {
        return Tables.read(bytes, ReadOptions.defaults());
    }

    private static double[] values(Contents contents) {
        return Tables.values(contents, contents.channels().get(0));
    }
}
