package dev.ringdown.recording;

import java.util.List;

/** A line and its cells. */
record Row(Line line, List<String> cells) {
    /** The cell, which is empty beyond the row's end. */
    String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    /** The number of cells without the empty ones at the end. */
    int filledWidth() {
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }
}
