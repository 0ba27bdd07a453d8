package dev.ringdown.recording.xlsx;

import dev.ringdown.api.Internal;
import dev.ringdown.recording.RecordingException;
import dev.ringdown.recording.io.DiskFile;
import dev.ringdown.recording.io.GzipInput;
import dev.ringdown.recording.table.Book;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** An open .xlsx file that has passed its checksums and the limits on its size. */
@Internal
public final class WorkbookFile implements Book {
    /** Shared texts and styles are held in memory, unlike the sheets. */
    private static final long MAX_HELD_BYTES = 48L << 20;

    /** Far above Excel's 32,767 characters in a cell. */
    private static final int MAX_TEXT_BYTES = 1 << 20;

    private static final int BUFFER_BYTES = 1 << 16;

    /** More than any text that is searched for across two buffers. */
    private static final int OVERLAP_BYTES = 100;

    /** A call into the workbook library. */
    interface Step<T> {
        T run() throws IOException;
    }

    private final ReadableWorkbook workbook;
    private final DiskFile file;
    private final String name;

    private WorkbookFile(ReadableWorkbook workbook, DiskFile file, String name) {
        this.workbook = workbook;
        this.file = file;
        this.name = name;
    }

    /** The file is closed with the book. */
    public static Book open(DiskFile file, String name) throws IOException {
        return guarded(name, () -> {
            if (!check(file.path(), name)) {
                return read(file, name);
            }
            DiskFile copy = StrictWorkbook.copy(file.path());
            try (file) {
                return read(copy, name);
            } catch (IOException | RuntimeException | OutOfMemoryError e) {
                copy.close();
                throw e;
            }
        });
    }

    /** The library fails if it is asked for the formats of a workbook that has no styles. */
    private static Book read(DiskFile file, String name) throws IOException {
        boolean styled;
        try (ZipFile zip = new ZipFile(file.path().toFile())) {
            styled = zip.stream().anyMatch(entry -> entry.getName().matches("(?i)(.*/)?styles\\d*\\.xml"));
        }
        return new WorkbookFile(
                new ReadableWorkbook(file.path().toFile(), new ReadingOptions(styled, true)), file, name);
    }

    @Override
    public List<Book.Page> pages() {
        return workbook.getSheets()
                .<Book.Page>map(sheet -> new Book.Sheet(
                        sheet.getName(),
                        sheet.getVisibility() != SheetVisibility.VISIBLE && sheet.getVisibility() != null,
                        () -> new SheetRows(name, sheet, workbook.isDate1904())))
                .toList();
    }

    /** The library meets damage with any exception, and asks for whatever memory a false cell address implies. */
    static <T> T guarded(String name, Step<T> step) throws RecordingException {
        try {
            return step.run();
        } catch (RecordingException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw new RecordingException(name, "the workbook is damaged or cut off; save it again, or as CSV", e);
        } catch (OutOfMemoryError e) {
            throw new RecordingException(
                    name, "the workbook does not fit in memory; raise -Xmx in JAVA_OPTS, or save it as CSV", e);
        }
    }

    /** Checks the parts, and says whether any must be rewritten for the library. */
    private static boolean check(Path file, String name) throws IOException {
        boolean strict = false;
        try (ZipFile zip = new ZipFile(file.toFile())) {
            long unpacked = 0;
            for (ZipEntry entry : Collections.list(zip.entries())) {
                String part = entry.getName().toLowerCase(Locale.ROOT);
                if (StrictWorkbook.isXml(entry)) {
                    unpacked += entry.getSize();
                    GzipInput.checkSize(name, Files.size(file), unpacked);
                    if (entry.getSize() > MAX_HELD_BYTES && part.matches(".*(strings|styles|workbook|rels).*")) {
                        throw new RecordingException(
                                name,
                                "the workbook's texts or styles exceed the limit of " + (MAX_HELD_BYTES >> 20)
                                        + " MiB; save it as CSV");
                    }
                    strict |= checkPart(zip, entry, name);
                }
            }
        }
        return strict;
    }

    private static boolean checkPart(ZipFile zip, ZipEntry entry, String name) throws IOException {
        CRC32 checksum = new CRC32();
        byte[] buffer = new byte[BUFFER_BYTES];
        long size = 0;
        int text = 0;
        boolean strict = false;
        String recent = "";
        try (InputStream in = zip.getInputStream(entry)) {
            for (int count = in.read(buffer); count >= 0 && size <= entry.getSize(); count = in.read(buffer)) {
                checksum.update(buffer, 0, count);
                size += count;
                recent = recent.substring(Math.max(0, recent.length() - OVERLAP_BYTES))
                        + new String(buffer, 0, count, StandardCharsets.ISO_8859_1);
                strict |= StrictWorkbook.showsIn(recent);
                for (int i = 0; i < count && text <= MAX_TEXT_BYTES; i++) {
                    text = buffer[i] == '<' ? 0 : text + 1;
                }
                if (text > MAX_TEXT_BYTES) {
                    throw new RecordingException(
                            name, "a cell exceeds the limit of " + (MAX_TEXT_BYTES >> 20) + " MiB");
                }
            }
        }
        if (size != entry.getSize() || checksum.getValue() != entry.getCrc()) {
            throw new ZipException(entry.getName() + " fails its checksum");
        }
        return strict;
    }

    @Override
    public void close() throws IOException {
        try (file) {
            workbook.close();
        }
    }
}
