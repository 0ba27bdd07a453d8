package dev.ringdown.recording;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A file's lines. Unlike {@code BufferedReader}, it bounds their length. */
final class TextLines implements Lines {
    /** Just above the largest sample message, so that the decoder is the one to refuse a longer one. */
    private static final int MAX_LINE_CHARS = (16 << 20) + 1;

    private static final int HEAD_BYTES = 1 << 16;

    private final String file;
    private final Charset charset;
    private final Reader reader;
    private final char[] buffer = new char[1 << 15];
    private final StringBuilder text = new StringBuilder();
    private int position;
    private int limit;
    private long lineNumber;
    private boolean afterCarriageReturn;

    private TextLines(String file, InputStream in, Charset charset) {
        this.file = file;
        this.charset = charset;
        this.reader = new InputStreamReader(in, charset);
    }

    static TextLines ofText(Path file) throws IOException {
        return open(file, false);
    }

    /** Lines for {@link #utf8}, which gives a message's bytes back unchanged, valid or not, as Kafka would. */
    static TextLines ofMessages(Path file) throws IOException {
        return open(file, true);
    }

    private static TextLines open(Path file, boolean messages) throws IOException {
        String name = file.toString();
        if (!Files.exists(file)) {
            throw new RecordingException(name, "no such file");
        }
        if (Files.isDirectory(file)) {
            throw new RecordingException(name, "this is a folder; name the files in it");
        }
        if (!Files.isReadable(file)) {
            throw new RecordingException(name, "permission denied");
        }
        // Not Files.newInputStream, which fails on a pipe.
        return open(new FileInputStream(file.toFile()), name, messages);
    }

    static TextLines ofText(InputStream in, String name) throws IOException {
        return open(in, name, false);
    }

    static TextLines ofMessages(InputStream in, String name) throws IOException {
        return open(in, name, true);
    }

    private static TextLines open(InputStream bytes, String name, boolean messages) throws IOException {
        InputStream in = new BufferedInputStream(bytes, HEAD_BYTES);
        try {
            in.mark(HEAD_BYTES);
            byte[] head = in.readNBytes(HEAD_BYTES);
            in.reset();
            Encoding encoding = Encoding.of(head);
            if (!messages && encoding.showsBinary(head)) {
                throw new RecordingException(name, "this is not text; export it as CSV");
            }
            in.skipNBytes(encoding.markBytes());
            return new TextLines(name, in, messages && !encoding.isWide() ? ISO_8859_1 : encoding.charset());
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    @Override
    public String file() {
        return file;
    }

    byte[] utf8(Line line) {
        return line.text().getBytes(charset.equals(ISO_8859_1) ? ISO_8859_1 : UTF_8);
    }

    /** The next line that is not blank, or null at the end. */
    @Override
    public @Nullable Line next() throws IOException {
        while (fill()) {
            if (afterCarriageReturn && buffer[position] == '\n') {
                afterCarriageReturn = false;
                position++;
                continue;
            }
            Line line = readLine();
            if (!line.text().isBlank()) {
                return line;
            }
        }
        return null;
    }

    private Line readLine() throws IOException {
        text.setLength(0);
        while (fill()) {
            int start = position;
            while (position < limit && buffer[position] != '\n' && buffer[position] != '\r') {
                position++;
            }
            text.append(buffer, start, Math.min(position - start, MAX_LINE_CHARS - text.length()));
            if (position < limit) {
                afterCarriageReturn = buffer[position++] == '\r';
                break;
            }
        }
        return new Line(++lineNumber, text.toString(), text.length() == MAX_LINE_CHARS);
    }

    private boolean fill() throws IOException {
        if (position == limit) {
            position = 0;
            limit = Math.max(0, reader.read(buffer));
        }
        return position < limit;
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}
