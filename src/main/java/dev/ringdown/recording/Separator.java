package dev.ringdown.recording;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** What divides a line into cells. Each line is split alone, so that a stray quote cannot swallow the rows below. */
enum Separator {
    COMMA(','),
    TAB('\t'),
    SEMICOLON(';'),
    BAR('|'),
    /** Any run of spaces and tabs. */
    SPACES(' ');

    private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|\\S+");

    private final char character;

    Separator(char character) {
        this.character = character;
    }

    /** The cells, without their quotes and the spaces around them. */
    List<String> split(String line) {
        if (this == SPACES) {
            return WORD.matcher(line)
                    .results()
                    .map(word -> trim(word.group(word.group(1) == null ? 0 : 1)))
                    .toList();
        }
        return line.indexOf('"') < 0 ? splitPlain(line) : splitQuoted(line);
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
            return splitPlain(line);
        }
    }

    private static String trim(String cell) {
        return cell.replace('\u00a0', ' ').strip();
    }
}
