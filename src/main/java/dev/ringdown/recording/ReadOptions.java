package dev.ringdown.recording;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a user can say about a table of samples. It is immutable; null leaves a choice to the reader. */
public final class ReadOptions implements Serializable {
    private static final long serialVersionUID = 1L;

    private final String[] columns;
    private final @Nullable String timeColumn;
    private final @Nullable TimeScale timeScale;
    private final @Nullable Double rateHz;
    private final @Nullable String unit;

    private ReadOptions(
            String[] columns,
            @Nullable String timeColumn,
            @Nullable TimeScale timeScale,
            @Nullable Double rateHz,
            @Nullable String unit) {
        this.columns = columns;
        this.timeColumn = timeColumn;
        this.timeScale = timeScale;
        this.rateHz = rateHz;
        this.unit = unit;
    }

    public static ReadOptions defaults() {
        return new ReadOptions(new String[0], null, null, null, null);
    }

    /** Columns by heading, or by number from 1. None means every numeric column but time. */
    public ReadOptions withColumns(List<String> namesOrNumbers) {
        return new ReadOptions(namesOrNumbers.toArray(String[]::new), timeColumn, timeScale, rateHz, unit);
    }

    public ReadOptions withTimeColumn(@Nullable String nameOrNumber) {
        return new ReadOptions(columns, nameOrNumber, timeScale, rateHz, unit);
    }

    public ReadOptions withTimeScale(@Nullable TimeScale scale) {
        return new ReadOptions(columns, timeColumn, scale, rateHz, unit);
    }

    /** Spaces the rows evenly from time 0, whatever times the file holds. */
    public ReadOptions withRateHz(@Nullable Double hz) {
        if (hz != null && !(hz > 0 && Double.isFinite(hz))) {
            throw new IllegalArgumentException("the rate must be above zero, not " + hz);
        }
        return new ReadOptions(columns, timeColumn, timeScale, hz, unit);
    }

    public ReadOptions withUnit(@Nullable String name) {
        return new ReadOptions(columns, timeColumn, timeScale, rateHz, name);
    }

    List<String> columns() {
        return List.of(columns);
    }

    @Nullable
    String timeColumn() {
        return timeColumn;
    }

    @Nullable
    TimeScale timeScale() {
        return timeScale;
    }

    @Nullable
    Double rateHz() {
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
