package dev.ringdown.recording.table;

import dev.ringdown.api.Internal;
import dev.ringdown.recording.ReadOptions;
import dev.ringdown.recording.Recording;
import dev.ringdown.recording.RecordingException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** A workbook or zip file. Each page that holds a table is read in turn; if there are several, each is its own unit. */
@Internal
public final class BookRecording {
    private static final int MAX_PAGES = 256;

    /** Beside a longer sheet, one with fewer rows holds notes or settings. No ring-down is that short. */
    private static final int FEWEST_ROWS = 12;

    private final Book book;
    private final String file;
    private final ReadOptions options;
    private final String unit;
    private final List<Book.Page> usable = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private String firstDescription = "";

    private BookRecording(Book book, String file, ReadOptions options, String unit) {
        this.book = book;
        this.file = file;
        this.options = options;
        this.unit = unit;
    }

    public static Recording open(Book book, String file, ReadOptions options, String unit) throws IOException {
        try {
            return new BookRecording(book, file, options, unit).tables();
        } catch (IOException | RuntimeException e) {
            book.close();
            throw e;
        }
    }

    private Recording tables() throws IOException {
        findTables();
        boolean several = usable.size() > 1;
        String count = several ? usable.size() + " " + book.noun() + "s, each a unit; the first is " : "";
        List<TableSequence.Table> tables = usable.stream()
                .<TableSequence.Table>map(
                        page -> () -> page.open(name(page), options, several ? unit + "/" + page.name() : unit))
                .toList();
        return new TableSequence(file, tables, count + firstDescription, warnings, book::faults, book);
    }

    private void findTables() throws IOException {
        List<Book.Page> pages = book.pages();
        if (pages.size() > MAX_PAGES) {
            throw new RecordingException(
                    file, pages.size() + " " + book.noun() + "s are more than the limit of " + MAX_PAGES);
        }
        List<Book.Page> filled = new ArrayList<>();
        List<Book.Page> lengthy = new ArrayList<>();
        for (Book.Page page : pages) {
            int rows = page.countRows(FEWEST_ROWS);
            if (rows > 0) {
                filled.add(page);
            }
            if (rows == FEWEST_ROWS) {
                lengthy.add(page);
            }
        }
        RecordingException firstProblem = null;
        for (Book.Page page : filled) {
            if (page.hidden()) {
                warnings.add(name(page) + ": the " + book.noun() + " is hidden, and was skipped");
            } else if (!lengthy.isEmpty() && !lengthy.contains(page)) {
                warnings.add(name(page) + ": the " + book.noun() + " has only a few rows, and was skipped");
            } else {
                try (Recording table = page.open(name(page), options, unit)) {
                    firstDescription = usable.isEmpty() ? table.description() : firstDescription;
                    usable.add(page);
                } catch (RecordingException problem) {
                    firstProblem = firstProblem == null ? problem : firstProblem;
                    warnings.add(problem.getMessage() + "; the " + book.noun() + " was skipped");
                }
            }
        }
        if (usable.isEmpty()) {
            if (firstProblem != null && book.faults().isEmpty()) {
                throw firstProblem;
            }
            List<String> causes = new ArrayList<>(book.faults());
            causes.add(
                    firstProblem == null
                            ? "no visible " + book.noun() + " holds a table"
                            : String.valueOf(firstProblem.getMessage()));
            throw new RecordingException(file, String.join("; ", causes));
        }
    }

    private String name(Book.Page page) {
        return file + "[" + page.name() + "]";
    }
}
