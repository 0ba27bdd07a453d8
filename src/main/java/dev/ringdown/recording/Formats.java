package dev.ringdown.recording;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.ringdown.recording.hdf5.Hdf5File;
import dev.ringdown.recording.io.DiskFile;
import dev.ringdown.recording.io.FileNames;
import dev.ringdown.recording.io.GzipInput;
import dev.ringdown.recording.io.TextLines;
import dev.ringdown.recording.matlab.MatlabFile;
import dev.ringdown.recording.messages.MessageRecording;
import dev.ringdown.recording.numpy.NumpyFile;
import dev.ringdown.recording.table.Book;
import dev.ringdown.recording.table.BookRecording;
import dev.ringdown.recording.table.TableRecording;
import dev.ringdown.recording.uff.UffRecording;
import dev.ringdown.recording.wav.WavRecording;
import dev.ringdown.recording.xlsx.WorkbookFile;
import dev.ringdown.recording.xlsx.XlsFile;
import dev.ringdown.recording.zip.ZipTables;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Chooses a reader by a file's first bytes, since names mislead and standard input has none. */
final class Formats {
    private static final int BUFFER_BYTES = 1 << 16;
    private static final int SIGNATURE_BYTES = 2056;
    private static final int MAT_VERSION_AT = 124;

    private static final String GZIP = "\u001f\u008b";
    private static final String ZIP = "PK\u0003\u0004";
    private static final String OLD_OFFICE = "\u00d0\u00cf\u0011\u00e0";
    private static final String NPY = "\u0093NUMPY";
    private static final Pattern NPZ = Pattern.compile("(?s)PK\\x03\\x04.{26}[^\\x00/]{1,200}\\.npy");
    private static final Pattern MAT =
            Pattern.compile("(?s)MATLAB \\d\\.\\d MAT-file|.{124}(\\x00\\x01IM|\\x01\\x00MI)");
    private static final Pattern WAV = Pattern.compile("(?s)(RIFF|RIFX|RF64|BW64).{4}WAVE");

    /** A delimiter and a dataset's number. The indent tells them from a column of readings that begins with -1. */
    private static final Pattern UFF = Pattern.compile(
            "(?:\u00ef\u00bb\u00bf)?\\s*? {4}-1 *\\R *(?:\\d{2,4} *\\R(?! *-?\\d+ *\\R *-?\\d+ *\\R)|58[bB])");

    /** An object's first key, after any byte-order mark. */
    private static final Pattern JSON = Pattern.compile("[\u0080-\u00ff]{0,3}\\s*\\{\\s*\"[^\"]*\"\\s*:");

    private static final Pattern JSON_ARRAY = Pattern.compile("[\u0080-\u00ff]{0,3}\\s*\\[\\s*\\{\\s*\"[^\"]*\"\\s*:");
    /** Prose and programs have far fewer digits than this; a long table with names in each row has more. */
    private static final double TABLE_DIGIT_SHARE = 0.25;

    private static final Pattern SAMPLE_KEY = Pattern.compile("\"values?\"\\s*:");

    private Formats() {}

    static Recording open(Source source, InputStream bytes, ReadOptions options) throws IOException {
        String name = source.name();
        InputStream in = new BufferedInputStream(bytes, BUFFER_BYTES);
        boolean packed = signature(in).startsWith(GZIP);
        if (packed) {
            in = new BufferedInputStream(new GzipInput(in, name), BUFFER_BYTES);
        }
        String signature = signature(in);
        if (signature.startsWith(GZIP)) {
            throw new RecordingException(name, "it was packed with gzip twice; unpack it once");
        }
        if (signature.startsWith(NPY) || NPZ.matcher(signature).lookingAt()) {
            return NumpyFile.open(in, signature.startsWith(ZIP), name, options, source.unit());
        }
        boolean matlab73 = MAT.matcher(signature).lookingAt() && signature.startsWith("\0\2IM", MAT_VERSION_AT);
        if (matlab73 || Hdf5File.begins(signature)) {
            Path onDisk = source.isFile() && !packed ? source.path() : null;
            return Hdf5File.open(in, onDisk, matlab73, name, options, source.unit());
        }
        if (MAT.matcher(signature).lookingAt() || MatlabFile.isVersion4(signature)) {
            return MatlabFile.open(in, MatlabFile.isVersion4(signature), name, options, source.unit());
        }
        if (signature.startsWith(ZIP) || signature.startsWith(OLD_OFFICE)) {
            DiskFile file = DiskFile.of(in, name, source.isFile() && !packed ? source.path() : null);
            return BookRecording.open(book(file, name, signature), name, options, source.unit());
        }
        if (WAV.matcher(signature).lookingAt()) {
            return new WavRecording(in, name, options, source.unit());
        }
        UnreadFormats.refuse(name, signature);
        String plainName = Source.withoutGzip(name).toLowerCase(Locale.ROOT);
        if (UFF.matcher(signature).lookingAt()
                || (plainName.matches("(?s).*\\.(uff|uff58|unv)")
                        && signature.strip().startsWith("-1"))) {
            return new UffRecording(in, name, options, source.unit());
        }
        if (JSON_ARRAY.matcher(signature.replace("\0", "")).lookingAt()) {
            return MessageRecording.ofArray(in, name, options.mappings());
        }
        // The name counts too, so that a bad first message costs only itself.
        if (JSON.matcher(signature.replace("\0", "")).lookingAt()
                || plainName.endsWith(".jsonl")
                || plainName.endsWith(".ndjson")
                || plainName.endsWith(".lp")) {
            return new MessageRecording(TextLines.ofMessages(in, name), options.mappings());
        }
        return TableRecording.ofText(in, name, options, source.unit());
    }

    /**
     * Whether a file that its name does not vouch for begins like samples. Most .json files in a folder hold settings or
     * results, and one with no extension may be a README.
     */
    static boolean holdsSamples(Path file) {
        String name = Source.withoutGzip(String.valueOf(file.getFileName()));
        boolean json = name.matches("(?is).*\\.json");
        if (!(json || FileNames.lacksExtension(name)) || !Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream bytes = new BufferedInputStream(Files.newInputStream(file));
                InputStream in = signature(bytes).startsWith(GZIP) ? new GzipInput(bytes, name) : bytes) {
            String head = new String(in.readNBytes(BUFFER_BYTES), ISO_8859_1);
            String text = head.replace("\0", "");
            return (JSON_ARRAY.matcher(text).lookingAt()
                            && SAMPLE_KEY.matcher(text).find())
                    || (!json && (isBinaryRecording(head) || isRichInDigits(text)));
        } catch (IOException e) {
            return true; // Reading it will report the cause.
        }
    }

    private static boolean isBinaryRecording(String head) {
        return Stream.of(NPY, ZIP, OLD_OFFICE).anyMatch(head::startsWith)
                || Stream.of(MAT, WAV, UFF)
                        .anyMatch(format -> format.matcher(head).lookingAt());
    }

    private static boolean isRichInDigits(String text) {
        long digits = text.chars().filter(Character::isDigit).count();
        return digits
                > TABLE_DIGIT_SHARE * (double) text.chars().filter(c -> c > ' ').count();
    }

    private static Book book(DiskFile file, String name, String signature) throws IOException {
        try {
            if (signature.startsWith(OLD_OFFICE)) {
                return XlsFile.open(file, name);
            }
            return ZipTables.isWorkbook(file) ? WorkbookFile.open(file, name) : new ZipTables(file, name);
        } catch (IOException | RuntimeException e) {
            file.close();
            throw e;
        }
    }

    private static String signature(InputStream in) throws IOException {
        in.mark(SIGNATURE_BYTES);
        byte[] head = in.readNBytes(SIGNATURE_BYTES);
        in.reset();
        return new String(head, ISO_8859_1);
    }
}
