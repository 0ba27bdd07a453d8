package dev.ringdown.recording.zip;

import dev.ringdown.api.Internal;
import dev.ringdown.recording.ReadOptions;
import dev.ringdown.recording.Recording;
import dev.ringdown.recording.RecordingException;
import dev.ringdown.recording.io.DiskFile;
import dev.ringdown.recording.io.Encoding;
import dev.ringdown.recording.io.FileNames;
import dev.ringdown.recording.io.GzipInput;
import dev.ringdown.recording.table.Book;
import dev.ringdown.recording.table.TableRecording;
import dev.ringdown.report.Page;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;
import org.apache.commons.io.input.BoundedInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The text tables in a zip file. They are found by the directory at its end, since a file that was written as a stream
 * states its sizes only there. One that has lost its end is read from the front, and gives what it has.
 */
@Internal
public final class ZipTables implements Book {
    private static final int MAX_ENTRIES = 4096;
    private static final Charset LEGACY_NAMES = Charset.forName("IBM437");
    private static final Pattern WORKBOOK = Pattern.compile("(?is).*workbook\\d*\\.xml");
    private static final Pattern TABLE = Pattern.compile("(?is)(.+)\\.(csv|tsv|tab|txt|dat|asc|prn|log|lvm)");

    /** Folders, hidden files, and what macOS and phyphox add. */
    private static final Pattern NO_DATA = Pattern.compile("(?s).*/|(.*/)?(\\.[^./]|__MACOSX/|meta/).*");

    /** Opens an entry at its first byte. */
    private interface Bytes {
        InputStream open() throws IOException;
    }

    private final DiskFile file;
    private final String name;
    private final @Nullable ZipFile directory;
    private final List<Page> pages = new ArrayList<>();
    private final List<String> faults = new ArrayList<>();
    private int entries;
    private int otherEntries;
    private long unpacked;

    /** Checks every entry first. The file is closed with the book. */
    public ZipTables(DiskFile file, String name) throws IOException {
        this.file = file;
        this.name = name;
        directory = directory(file);
        try {
            // The directory finds an entry by its name, so it cannot tell two of one name apart.
            if (directory != null
                    && directory.stream().map(ZipEntry::getName).distinct().count() == directory.size()) {
                checkListed(directory);
            } else {
                checkFromFront();
            }
        } catch (EOFException | ZipException | IllegalArgumentException e) {
            faults.add("the zip file is damaged, cut off, encrypted or not packed with deflate");
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
        if (faults.isEmpty() && directory == null) {
            faults.add("the list of entries at the zip file's end cannot be read, so entries may be missing");
        }
        if (otherEntries > 0) {
            faults.add("entries that are not text tables were skipped (" + otherEntries
                    + "); unpack the file to read them");
        }
    }

    /** Whether the zip file is an .xlsx workbook, whole or not. */
    public static boolean isWorkbook(DiskFile file) throws IOException {
        try (ZipFile zip = directory(file)) {
            if (zip != null) {
                return zip.stream().limit(MAX_ENTRIES).map(ZipEntry::getName).anyMatch(WORKBOOK.asMatchPredicate());
            }
        } catch (IllegalArgumentException garbledName) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file.path())) {
            String head = new String(in.readNBytes(64), StandardCharsets.ISO_8859_1);
            return head.matches("(?s).{30}(\\[Content_Types|xl/|_rels/|docProps/).*");
        }
    }

    /** Null if the directory is lost, or too large for the memory, which reading from the front does not need. */
    private static @Nullable ZipFile directory(DiskFile file) throws IOException {
        try {
            return new ZipFile(file.path().toFile(), LEGACY_NAMES);
        } catch (EOFException | ZipException | IllegalArgumentException | OutOfMemoryError e) {
            return null;
        }
    }

    private void checkListed(ZipFile zip) throws IOException {
        for (ZipEntry entry : zip.stream().limit(MAX_ENTRIES + 1L).toList()) {
            try (InputStream in = zip.getInputStream(entry)) {
                check(entry, in, () -> zip.getInputStream(entry));
            }
        }
    }

    private void checkFromFront() throws IOException {
        try (Cursor zip = new Cursor(0)) {
            while (true) {
                long offset = zip.offset();
                ZipEntry entry = zip.getNextEntry();
                if (entry == null || !check(entry, zip, () -> entryAt(offset))) {
                    return;
                }
            }
        }
    }

    private InputStream entryAt(long offset) throws IOException {
        Cursor zip = new Cursor(offset);
        zip.getNextEntry();
        return zip;
    }

    /**
     * Says whether the entry is sound. A table that is cut off is kept as far as it goes. One that fails its checksum
     * may be wrong anywhere.
     */
    private boolean check(ZipEntry entry, InputStream in, Bytes again) throws IOException {
        if (++entries > MAX_ENTRIES) {
            throw new RecordingException(name, "it has more than the limit of " + MAX_ENTRIES + " entries");
        }
        String path = entry.getName();
        boolean data = !NO_DATA.matcher(path).matches();
        boolean table = data && (TABLE.matcher(path).matches() || FileNames.lacksExtension(path));
        otherEntries += data && !table ? 1 : 0;
        long before = unpacked;
        boolean sound = true;
        try {
            unpack(entry, in);
        } catch (EOFException | ZipException e) {
            boolean cutOff = e instanceof EOFException || "unexpected EOF".equals(e.getMessage());
            faults.add("'" + path + (cutOff ? "' is cut off" : "' is damaged, and was skipped"));
            if (in instanceof Cursor) {
                faults.add("any entries after it were not read");
            }
            table &= cutOff;
            sound = false;
        }
        if (table) {
            pages.add(new Table(path, again, unpacked - before));
        }
        return sound;
    }

    private void unpack(ZipEntry entry, InputStream in) throws IOException {
        long packed = Files.size(file.path());
        GzipInput.checkSize(name, packed, unpacked + Math.max(0, entry.getSize()));
        CRC32 checksum = new CRC32();
        byte[] buffer = new byte[1 << 13];
        for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
            checksum.update(buffer, 0, count);
            unpacked += count;
            GzipInput.checkSize(name, packed, unpacked);
        }
        if (checksum.getValue() != entry.getCrc()) {
            throw new ZipException("wrong checksum");
        }
    }

    @Override
    public String noun() {
        return "file";
    }

    @Override
    public List<Page> pages() {
        return pages;
    }

    @Override
    public List<String> faults() {
        return faults;
    }

    @Override
    public void close() throws IOException {
        try (file) {
            if (directory != null) {
                directory.close();
            }
        }
    }

    /** Knows where each entry begins, so that one can be opened without unpacking those before it. */
    private final class Cursor extends ZipInputStream {
        Cursor(long offset) throws IOException {
            super(InputStream.nullInputStream(), LEGACY_NAMES);
            in = new PushbackInputStream(new BufferedInputStream(Files.newInputStream(file.path())), buf.length);
            in.skipNBytes(offset);
        }

        long offset() throws IOException {
            return Files.size(file.path()) - in.available();
        }
    }

    private final class Table implements Page {
        private final String entry;
        private final Bytes bytes;
        private final long size;

        Table(String entry, Bytes bytes, long size) {
            this.entry = entry;
            this.bytes = bytes;
            this.size = size;
        }

        /** Without its extension, unless another entry differs only in that. */
        @Override
        public String name() {
            boolean clashes = pages.stream()
                    .anyMatch(page -> page instanceof Table other
                            && !other.equals(this)
                            && other.stem().equals(stem()));
            return clashes ? entry : stem();
        }

        private String stem() {
            return FileNames.lacksExtension(entry) ? entry : entry.substring(0, entry.lastIndexOf('.'));
        }

        @Override
        public boolean hidden() {
            return false;
        }

        @Override
        public int countRows(int most) throws IOException {
            try (InputStream in = bytes()) {
                byte[] head = in.readNBytes(1 << 16);
                long rows =
                        new String(head, Encoding.of(head).charset()).lines().count();
                return head.length < size ? most : (int) Math.min(most, rows);
            }
        }

        @Override
        public Recording open(String name, ReadOptions options, String unit) throws IOException {
            return TableRecording.ofText(bytes(), name, options, unit);
        }

        private InputStream bytes() throws IOException {
            return BoundedInputStream.builder()
                    .setInputStream(bytes.open())
                    .setMaxCount(size)
                    .get();
        }
    }
}
