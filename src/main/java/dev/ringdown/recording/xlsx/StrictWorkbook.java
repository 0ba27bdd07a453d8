package dev.ringdown.recording.xlsx;

import dev.ringdown.recording.io.DiskFile;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/** Rewrites the two things that the library refuses in a sound workbook: ISO dates, and Strict Open XML's namespace. */
final class StrictWorkbook {
    private static final String STRICT = "http://purl.oclc.org/ooxml/officeDocument/relationships";
    private static final String USUAL = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private static final Pattern DATE_CELL = Pattern.compile("(<(?:\\w{1,20}:)?c\\s[^<>]{0,200}?)\\bt=[\"']d[\"']");
    private static final int BUFFER_BYTES = 1 << 16;

    private StrictWorkbook() {}

    /** Whether a piece of a part holds either. */
    static boolean showsIn(String xml) {
        return xml.contains(" t=\"d\"") || xml.contains(" t='d'") || xml.contains(STRICT);
    }

    static boolean isXml(ZipEntry entry) {
        return entry.getName().toLowerCase(Locale.ROOT).matches("(?s).*\\.(xml|rels)");
    }

    /** A temporary copy in which the dates are text. The parts must have been checked for their size. */
    static DiskFile copy(Path workbook) throws IOException {
        DiskFile copy = new DiskFile(Files.createTempFile("ringdown-", ""), true);
        try (ZipFile zip = new ZipFile(workbook.toFile());
                ZipOutputStream out =
                        new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(copy.path())))) {
            out.setLevel(Deflater.BEST_SPEED);
            for (ZipEntry entry : Collections.list(zip.entries())) {
                if (isXml(entry)) {
                    out.putNextEntry(new ZipEntry(entry.getName()));
                    try (InputStream in = zip.getInputStream(entry)) {
                        rewrite(in, out);
                    }
                }
            }
        } catch (IOException | RuntimeException e) {
            copy.close();
            throw e;
        }
        return copy;
    }

    /** Each piece ends before its last tag, so that no tag is split. */
    private static void rewrite(InputStream in, OutputStream out) throws IOException {
        String held = "";
        byte[] next;
        do {
            next = in.readNBytes(BUFFER_BYTES);
            String xml = held + new String(next, StandardCharsets.ISO_8859_1);
            int end = next.length == 0 ? xml.length() : Math.max(0, xml.lastIndexOf('<'));
            String piece = DATE_CELL.matcher(xml.substring(0, end)).replaceAll("$1t=\"str\"");
            out.write(piece.replace(STRICT, USUAL).getBytes(StandardCharsets.ISO_8859_1));
            held = xml.substring(end);
        } while (next.length > 0);
    }
}
