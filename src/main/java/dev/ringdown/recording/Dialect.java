package dev.ringdown.recording;

import java.util.List;
import java.util.regex.Pattern;

/** How a table's lines are written. */
record Dialect(Separator separator, Notation notation) {
    /** The last lines of a file's head are enough to judge by, and the least likely to be preamble. */
    private static final int SAMPLE_LINES = 200;

    private static final Pattern MAYBE_THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");
    private static final Pattern SPLIT_AT_DECIMAL_COMMA = Pattern.compile("-?(0|[1-9]\\d*),\\d+");
    private static final Pattern ONLY_A_FRACTION = Pattern.compile("-0,.*|.*,0\\d+");

    /**
     * Finds the dialect in which the most digits belong to numbers.
     *
     * @param timed whether the table must have a time column, and so at least two
     */
    static Dialect of(String file, List<Line> head, boolean timed) throws RecordingException {
        List<Line> lines = head.stream().filter(line -> !line.isComment()).toList();
        List<Line> sample = lines.subList(Math.max(0, lines.size() - SAMPLE_LINES), lines.size());
        Dialect best = new Dialect(Separator.COMMA, Notation.DECIMAL_POINT);
        long bestScore = 0;
        for (Notation notation : Notation.values()) {
            for (Separator separator : Separator.values()) {
                Dialect dialect = new Dialect(separator, notation);
                long score = sample.stream().mapToLong(dialect::digitsInNumbers).sum();
                if (score > bestScore) {
                    best = dialect;
                    bestScore = score;
                }
            }
        }
        if (!timed && best.separator == Separator.COMMA && isOneColumnOfDecimalCommas(lines)) {
            return new Dialect(Separator.SEMICOLON, Notation.DECIMAL_COMMA);
        }
        if (best.notation == Notation.DECIMAL_COMMA) {
            best.requireDecimalCommas(file, lines);
        }
        return best;
    }

    Row split(Line line) {
        return new Row(line, separator.split(line.text()));
    }

    private long digitsInNumbers(Line line) {
        long digits = 0;
        for (String cell : separator.split(line.text())) {
            if (notation.isNumber(cell)) {
                for (int i = 0; i < cell.length(); i++) {
                    digits += Character.isDigit(cell.charAt(i)) ? 1 : 0;
                }
            }
        }
        return digits;
    }

    /** "3,14" may be two whole numbers, but "-0,5" and "3,05" are not, unless two headings say so. */
    private static boolean isOneColumnOfDecimalCommas(List<Line> lines) {
        List<String> withComma = lines.stream()
                .map(line -> line.text().strip())
                .filter(text -> text.contains(","))
                .toList();
        return withComma.stream().allMatch(SPLIT_AT_DECIMAL_COMMA.asMatchPredicate())
                && withComma.stream().anyMatch(ONLY_A_FRACTION.asMatchPredicate());
    }

    private void requireDecimalCommas(String file, List<Line> lines) throws RecordingException {
        String doubt = "";
        for (Line line : lines) {
            for (String cell : separator.split(line.text())) {
                if (cell.contains(",") && notation.isNumber(cell)) {
                    if (!MAYBE_THOUSANDS.matcher(cell).matches()) {
                        return;
                    }
                    doubt = doubt.isEmpty() ? "line " + line.number() + ": the comma in '" + cell + "'" : doubt;
                }
            }
        }
        throw new RecordingException(
                file, doubt + " may mark decimals or thousands; save the file with decimal points and no grouping");
    }
}
