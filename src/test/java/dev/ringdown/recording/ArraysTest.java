package dev.ringdown.recording;

import static dev.ringdown.recording.ArrayFiles.ROWS;
import static dev.ringdown.recording.ArrayFiles.VALUES;
import static dev.ringdown.recording.ArrayFiles.afterUserBlock;
import static dev.ringdown.recording.ArrayFiles.hdf5;
import static dev.ringdown.recording.ArrayFiles.mat;
import static dev.ringdown.recording.ArrayFiles.npy;
import static dev.ringdown.recording.ArrayFiles.read;
import static dev.ringdown.recording.ArrayFiles.samples;
import static dev.ringdown.recording.ArrayFiles.times;
import static dev.ringdown.recording.ArrayFiles.vector;
import static dev.ringdown.recording.ArrayFiles.version4;
import static dev.ringdown.recording.ArrayFiles.version73;
import static dev.ringdown.recording.ArrayFiles.withLongsAsReferences;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ringdown.signal.Timestamp;
import io.jhdf.HdfFile;
import io.jhdf.api.WritableGroup;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.MatFile;

/** MATLAB, HDF5 and NumPy files, each of 20 rows in which a time of row/4 has the value row%3. */
class ArraysTest {
    enum Kind {
        NPY,
        FORTRAN,
        NPZ,
        MAT_4,
        MAT,
        PACKED_MAT,
        HDF5_MAT
    }

    @Property
    void readsTimesAndValues(@ForAll Kind kind) throws IOException {
        Contents contents = read(file(kind));
        assertThat(contents.channels()).hasSize(1);
        List<String> samples = contents.samples(contents.channels().get(0));
        assertThat(samples).hasSize(20);
        assertThat(samples.get(5)).isEqualTo(Timestamp.ofSeconds(1.25) + "=2.0");
    }

    @Property(tries = 200, seed = "1")
    void damageIsReadOrRefusedByName(@ForAll Kind kind, @ForAll long seed) throws IOException {
        Random random = new Random(seed);
        byte[] bytes = file(kind);
        bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
        try {
            assertThat(read(random.nextBoolean() ? bytes : Arrays.copyOf(bytes, random.nextInt(bytes.length)))
                            .description())
                    .isNotBlank();
        } catch (RecordingException e) {
            assertThat(e).hasMessageContaining("arrays");
        }
    }

    @Example
    void refusesPicklesAndFalseSizes() {
        assertThatThrownBy(() -> read(npy("'|O'", false, "20,", new byte[8]))).hasMessageContaining("pickled");
        assertThatThrownBy(() -> read(npy("'>f8'", false, "99999999999, 2", new byte[8])))
                .hasMessageContaining("1 GiB");
    }

    @Example
    void aPicoScopeFileHasItsInterval() throws IOException {
        for (ByteOrder order : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
            Contents contents = read(Twins.join(
                    version4(order, "A", VALUES), version4(order, "Tinterval", 0.25), version4(order, "Length", ROWS)));

            assertThat(contents.samples("A")).isEqualTo(samples(0, 4));
            assertThat(contents.warnings()).isEmpty();
        }
    }

    @Example
    void recordsMayMixDatesHalfFloatsAndText() throws IOException {
        short[] halves = {0, 0x3c00, 0x4000};
        ByteBuffer data = ByteBuffer.allocate(ROWS * 18).order(ByteOrder.LITTLE_ENDIAN);
        for (int row = 0; row < ROWS; row++) {
            data.putLong(1_767_607_200_000L + 250L * row)
                    .putInt('o')
                    .putInt('k')
                    .putShort(halves[row % 3]);
        }

        Contents contents =
                read(npy("[('when', '<M8[ms]'), ('note', '<U2'), ('door', '<f2')]", false, "20,", data.array()));

        assertThat(contents.samples("door")).isEqualTo(samples(1_767_607_200, 4));
        assertThat(contents.warnings()).singleElement().asString().contains("not read", "'note' (text)");
    }

    @Example
    void whatIsNotReadIsListedButNotesAreNot() throws IOException {
        Cell notes = Mat5.newCell(12_000, 1);
        IntStream.range(0, 12_000).forEach(i -> notes.set(i, Mat5.newString("ok")));

        Contents contents = read(mat(
                "t",
                vector(times(0, 4)),
                "door",
                vector(VALUES),
                "notes",
                notes,
                "frf",
                Mat5.newComplex(ROWS, 1),
                "cube",
                Mat5.newMatrix(new int[] {ROWS, 3, 4}),
                "stiffness",
                Mat5.newMatrix(ROWS, ROWS)));

        assertThat(contents.channels()).containsExactly("door");
        assertThat(contents.warnings())
                .singleElement()
                .asString()
                .contains("'frf' (complex)", "'cube' (20x3x4", "'stiffness' (square")
                .doesNotContain("notes");
    }

    @Example
    void anArrayBeyondTheLimitCostsOnlyItself() throws IOException {
        Contents contents = read(npz(npy("'<f8'", false, "1000000, 200", new byte[0]), table(false)));

        assertThat(contents.samples("run1_2")).isEqualTo(samples(0, 4));
        assertThat(contents.warnings()).singleElement().asString().contains("'run0'", "1 GiB");
    }

    @Example
    void attributesOfHdf5GiveRatesAndUnits() throws IOException {
        byte[] file = hdf5(out -> {
            out.putDataset("door", VALUES).putAttribute("sample_rate", "0.008 kHz");
            WritableGroup panel = out.putGroup("panel");
            panel.putDataset("x", VALUES);
            panel.putDataset("time", times(0, 0.004)).putAttribute("units", "ms");
        });

        for (Contents contents : List.of(read(file), read(afterUserBlock("Rig 4", file)))) {
            assertThat(contents.samples("door")).isEqualTo(samples(0, 8));
            assertThat(contents.samples("panel.x")).isEqualTo(samples(0, 4));
        }
    }

    @Example
    void version73FollowsItsStructArraysAndCells() throws IOException {
        long[] addresses;
        try (HdfFile draft = HdfFile.fromBytes(elements(new long[4]))) {
            addresses = IntStream.range(0, 4)
                    .mapToLong(i -> draft.getByPath("#refs#/e" + i).getAddress())
                    .toArray();
        }

        Contents contents = read(version73(withLongsAsReferences(elements(addresses))));

        assertThat(contents.channels()).containsExactlyInAnyOrder("runs_1.x", "runs_2.x", "cells_2");
        assertThat(contents.samples("runs_1.x")).isEqualTo(samples(0, 8));
        assertThat(contents.samples("runs_2.x")).isEqualTo(samples(0, 16));
        assertThat(contents.samples("cells_2")).isEqualTo(samples(0, 4));
    }

    private static byte[] elements(long[] at) throws IOException {
        return hdf5(out -> {
            WritableGroup store = out.putGroup("#refs#");
            List<double[]> elements = List.of(VALUES, times(0, 4), new double[] {8}, new double[] {16});
            IntStream.range(0, 4).forEach(i -> store.putDataset("e" + i, elements.get(i)));
            WritableGroup runs = out.putGroup("runs");
            runs.putAttribute("MATLAB_class", "struct");
            runs.putDataset("x", new long[] {at[0], at[0]});
            runs.putDataset("fs", new long[] {at[2], at[3]});
            out.putDataset("cells", new long[] {at[1], at[0]}).putAttribute("MATLAB_class", "cell");
        });
    }

    private static byte[] file(Kind kind) throws IOException {
        MatFile run = Mat5.newMatFile()
                .addArray("run", Mat5.newStruct().set("x", vector(VALUES)).set("fs", vector(4)));
        return switch (kind) {
            case NPY, FORTRAN -> table(kind == Kind.FORTRAN);
            case NPZ -> npz(table(false));
            case MAT_4 ->
                Twins.join(
                        version4(ByteOrder.LITTLE_ENDIAN, "t", times(0, 4)),
                        version4(ByteOrder.LITTLE_ENDIAN, "x", VALUES));
            case MAT, PACKED_MAT -> mat(run, kind == Kind.MAT ? 0 : 1);
            case HDF5_MAT ->
                version73(hdf5(out -> out.putGroup("run").putDataset("data", new double[][] {times(0, 4), VALUES})));
        };
    }

    private static byte[] npz(byte[]... arrays) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(out)) {
            for (int i = 0; i < arrays.length; i++) {
                zip.putNextEntry(new ZipEntry("run" + i + ".npy"));
                zip.write(arrays[i]);
            }
        }
        return out.toByteArray();
    }

    private static byte[] table(boolean fortran) {
        ByteBuffer data = ByteBuffer.allocate(2 * ROWS * Double.BYTES);
        for (int i = 0; i < 2 * ROWS; i++) {
            int row = fortran ? i % ROWS : i / 2;
            data.putDouble((fortran ? i < ROWS : i % 2 == 0) ? row / 4.0 : row % 3);
        }
        return npy("'>f8'", fortran, "20, 2", data.array());
    }
}
