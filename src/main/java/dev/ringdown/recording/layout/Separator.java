package dev.ringdown.recording.layout;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import dev.ringdown.api.Internal;
import dev.ringdown.recording.io.Line;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** What divides a line into cells. Each line is split alone, so that a stray quote cannot swallow the rows below. */
@Internal
public enum Separator {
    COMMA(',', "commas"),
    TAB('\t', "tabs"),
    SEMICOLON(';', "semicolons"),
    BAR('|', "bars"),
    /** Any run of spaces and tabs. */
    SPACES(' ', "spaces"),
    /** A logger's stamp in front of the line that a device sent. */
    SPACE_THEN_COMMAS(',', "a space and then commas");

    /** The last lines of a file's head are enough to judge by, and the least likely to be preamble. */
    private static final int SAMPLE_LINES = 100;

    /** Serial monitors put this between their own time stamp and the line. */
    private static final String ARROW = " -> ";

    private static final Pattern SPLIT_AT_DECIMAL_COMMA = Pattern.compile("-?(0|[1-9]\\d*),\\d+([eE][-+]?\\d+)?");
    private static final Pattern ONLY_A_FRACTION = Pattern.compile("-0,.*|.*,0\\d+");

    /** A stamp has at most a date, a time, AM or PM, and a zone. */
    private static final int MAX_STAMP_WORDS = 4;

    private static final Pattern WORD_END = Pattern.compile("(?<=[^\\s,])\\s");

    private final char character;
    private final String plural;

    Separator(char character, String plural) {
        this.character = character;
        this.plural = plural;
    }

    /** Finds the separator that leaves the most digits in numbers and times. */
    public static Separator of(List<Line> head, boolean decimalCommas) {
        List<Line> lines = head.stream().filter(line -> !line.isComment()).toList();
        List<Line> sample = lines.subList(Math.max(0, lines.size() - SAMPLE_LINES), lines.size());
        Separator best = COMMA;
        long bestScore = 0;
        for (Separator separator : values()) {
            long score = sample.stream().mapToLong(separator::score).sum();
            if (score > bestScore) {
                best = separator;
                bestScore = score;
            }
        }
        return best == COMMA && isOneColumnOfDecimalCommas(sample, decimalCommas) ? SEMICOLON : best;
    }

    private long score(Line line) {
        List<String> cells = split(line.text());
        if (cells.size() == 1
                && cells.get(0).contains(" ")
                && Shape.of(cells.get(0)).equals(Shape.NUMBER)) {
            return 0; // "100 513" alone on a line is two numbers.
        }
        long digits = cells.stream()
                .limit(TableHead.MAX_COLUMNS)
                .filter(cell -> Shape.of(cell).isValue())
                .flatMapToInt(String::chars)
                .filter(Character::isDigit)
                .count();
        // Between equals, a tab or semicolon that occurs wins: "3,14" after an empty cell is one value.
        return 2 * digits + (digits > 0 && cells.size() > 1 && this != SPACES && character != ',' ? 1 : 0);
    }

    /** "3,14" may be two whole numbers, but "-0,5" and "3,05" are not, unless two headings say so. */
    private static boolean isOneColumnOfDecimalCommas(List<Line> lines, boolean decimalCommas) {
        List<String> withComma = lines.stream()
                .map(line -> line.text().strip())
                .filter(text -> text.contains(","))
                .toList();
        return withComma.stream().allMatch(SPLIT_AT_DECIMAL_COMMA.asMatchPredicate())
                && (decimalCommas || withComma.stream().anyMatch(ONLY_A_FRACTION.asMatchPredicate()));
    }

    public String plural() {
        return plural;
    }

    public Row split(Line line) {
        return new Row(line, split(line.text()));
    }

    /** The cells, without their quotes and the spaces around them. */
    List<String> split(String text) {
        String line = text.indexOf('>') < 0 ? text : text.replace(ARROW, String.valueOf(character));
        if (this == SPACES) {
            return splitWords(line);
        }
        return this == SPACE_THEN_COMMAS ? splitStamped(line) : splitDelimited(line);
    }

    private List<String> splitDelimited(String line) {
        return line.indexOf('"') < 0 ? splitPlain(line) : splitQuoted(line);
    }

    /** The stamp is the longest beginning that is a time or a number, and has a reading after it. */
    private List<String> splitStamped(String line) {
        List<Integer> ends = WORD_END.matcher(line)
                .results()
                .limit(MAX_STAMP_WORDS)
                .map(MatchResult::start)
                .toList();
        for (int i = ends.size() - 1; i >= 0; i--) {
            String stamp = trim(line.substring(0, ends.get(i)));
            if (stamp.startsWith("[") && stamp.endsWith("]")) {
                stamp = trim(stamp.substring(1, stamp.length() - 1));
            }
            Shape shape = Shape.of(stamp);
            if (shape.equals(Shape.CLOCK) || shape.equals(Shape.NUMBER)) {
                List<String> cells = new ArrayList<>(splitDelimited(line.substring(ends.get(i))));
                if (!Shape.of(cells.get(0)).equals(Shape.TEXT)) {
                    cells.add(0, stamp);
                    return cells;
                }
            }
        }
        return splitDelimited(line);
    }

    private static List<String> splitWords(String line) {
        List<String> cells = new ArrayList<>();
        for (int start = 0; start < line.length(); start++) {
            if (line.charAt(start) <= ' ') {
                continue;
            }
            int quote = line.charAt(start) == '"' ? line.indexOf('"', start + 1) : -1;
            int end = Math.max(start, quote);
            while (quote < 0 && end < line.length() && line.charAt(end) > ' ') {
                end++;
            }
            String word = trim(line.substring(quote < 0 ? start : start + 1, end));
            int last = cells.size() - 1;
            if (last >= 0
                    && (word.equals("AM") || word.equals("PM"))
                    && cells.get(last).contains(":")) {
                cells.set(last, cells.get(last) + " " + word);
            } else {
                cells.add(word);
            }
            start = end;
        }
        return cells;
    }

    private List<String> splitPlain(String line) {
        List<String> cells = new ArrayList<>();
        int start = 0;
        for (int end = line.indexOf(character); end >= 0; end = line.indexOf(character, start)) {
            cells.add(trim(line.substring(start, end)));
            start = end + 1;
        }
        cells.add(trim(line.substring(start)));
        return cells;
    }

    private List<String> splitQuoted(String line) {
        List<String> cells = splitPlain(line);
        // Setting up the library's parser costs more than a row does, so quotes that hide nothing are just removed.
        cells.replaceAll(cell -> cell.length() > 1 && cell.charAt(0) == '"' && cell.indexOf('"', 1) == cell.length() - 1
                ? trim(cell.substring(1, cell.length() - 1))
                : cell);
        if (cells.stream().noneMatch(cell -> cell.startsWith("\""))) {
            return cells;
        }
        try {
            return CsvReader.builder()
                    .fieldSeparator(character)
                    .trimWhitespacesAroundQuotes(true)
                    .ofSingleCsvRecord(line)
                    .getFields()
                    .stream()
                    .map(Separator::trim)
                    .toList();
        } catch (CsvParseException e) {
            // The quotes stay in the cells, which then are not numbers and are reported as such.
            return cells;
        }
    }

    private static String trim(String cell) {
        return cell.replace('\u00a0', ' ').strip();
    }
}
