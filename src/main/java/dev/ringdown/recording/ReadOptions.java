package dev.ringdown.recording;

import dev.ringdown.api.Internal;
import dev.ringdown.wire.mapping.Mappings;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a user can say about a table of samples. It is immutable; null leaves a choice to the reader. */
@Internal
public final class ReadOptions implements Serializable {
    private static final long serialVersionUID = 1L;

    private final String[] columns;
    private final @Nullable String timeColumn;
    private final @Nullable TimeScale timeScale;
    private final @Nullable Double rateHz;
    private final @Nullable String unit;
    private final Spelling spelling;

    /** How text is written. The charset is kept by name, which can be serialized. */
    private record Spelling(
            @Nullable DateOrder dateOrder,
            @Nullable Notation notation,
            @Nullable String charset,
            Mappings mappings) implements Serializable {}

    private ReadOptions(
            String[] columns,
            @Nullable String timeColumn,
            @Nullable TimeScale timeScale,
            @Nullable Double rateHz,
            @Nullable String unit,
            Spelling spelling) {
        this.columns = columns;
        this.timeColumn = timeColumn;
        this.timeScale = timeScale;
        this.rateHz = rateHz;
        this.unit = unit;
        this.spelling = spelling;
    }

    public static ReadOptions defaults() {
        return new ReadOptions(new String[0], null, null, null, null, new Spelling(null, null, null, Mappings.NONE));
    }

    /** Columns by heading, or by number from 1. None means every numeric column but time. */
    public ReadOptions withColumns(List<String> namesOrNumbers) {
        return new ReadOptions(namesOrNumbers.toArray(String[]::new), timeColumn, timeScale, rateHz, unit, spelling);
    }

    public ReadOptions withTimeColumn(@Nullable String nameOrNumber) {
        return new ReadOptions(columns, nameOrNumber, timeScale, rateHz, unit, spelling);
    }

    public ReadOptions withTimeScale(@Nullable TimeScale scale) {
        return new ReadOptions(columns, timeColumn, scale, rateHz, unit, spelling);
    }

    /** Spaces the rows evenly from time 0, whatever times the file holds. */
    public ReadOptions withRateHz(@Nullable Double hz) {
        if (hz != null && !(hz > 0 && Double.isFinite(hz))) {
            throw new IllegalArgumentException("the rate must be above zero, not " + hz);
        }
        return new ReadOptions(columns, timeColumn, timeScale, hz, unit, spelling);
    }

    public ReadOptions withUnit(@Nullable String name) {
        return new ReadOptions(columns, timeColumn, timeScale, rateHz, name, spelling);
    }

    public ReadOptions withDateOrder(@Nullable DateOrder order) {
        return with(new Spelling(order, spelling.notation(), spelling.charset(), mappings()));
    }

    public ReadOptions withNotation(@Nullable Notation notation) {
        return with(new Spelling(spelling.dateOrder(), notation, spelling.charset(), mappings()));
    }

    /** The encoding of text that has no byte-order mark. */
    public ReadOptions withCharset(@Nullable Charset charset) {
        return with(new Spelling(
                spelling.dateOrder(), spelling.notation(), charset == null ? null : charset.name(), mappings()));
    }

    /** The layouts of the foreign payloads in a file of messages. */
    public ReadOptions withMappings(Mappings mappings) {
        return with(new Spelling(spelling.dateOrder(), spelling.notation(), spelling.charset(), mappings));
    }

    public Mappings mappings() {
        return spelling.mappings();
    }

    private ReadOptions with(Spelling other) {
        return new ReadOptions(columns, timeColumn, timeScale, rateHz, unit, other);
    }

    @Nullable
    public DateOrder dateOrder() {
        return spelling.dateOrder();
    }

    @Nullable
    public Notation notation() {
        return spelling.notation();
    }

    @Nullable
    public Charset charset() {
        return spelling.charset() == null ? null : Charset.forName(spelling.charset());
    }

    public List<String> columns() {
        return List.of(columns);
    }

    @Nullable
    public String timeColumn() {
        return timeColumn;
    }

    @Nullable
    public TimeScale timeScale() {
        return timeScale;
    }

    @Nullable
    public Double rateHz() {
        return rateHz;
    }

    boolean namesUnit() {
        return unit != null;
    }

    String unitOf(Path file) {
        if (unit != null) {
            return unit;
        }
        String name = String.valueOf(file.getFileName());
        int extension = name.lastIndexOf('.');
        return extension > 0 ? name.substring(0, extension) : name;
    }
}
