package dev.ringdown.recording;

import dev.ringdown.api.Internal;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Turns the files and folders that a user names into sources, each once, and each with a unit of its own. */
@Internal
public final class Sources {
    private static final Pattern RECORDING = Pattern.compile(
            "(?is).*\\.(csv|tsv|tab|txt|dat|asc|prn|log|lvm|wav|mat|h5|hdf5|npy|npz|uff|uff58|unv|zip|xls|xlsx|xlsm|jsonl|ndjson|lp)(\\.gz)?");

    private static final Pattern DIGITS = Pattern.compile("\\d+");

    /** Wider than any counter or date in a file's name. */
    private static final int SORTED_DIGITS = 24;

    private static final int NAMED_IN_WARNING = 3;

    private final Predicate<Path> leftOut;
    private final Map<Path, Path> filesByIdentity = new LinkedHashMap<>();
    private final Set<Path> visited = new HashSet<>();
    private final List<Path> ofOtherKinds = new ArrayList<>();

    private Sources(Predicate<Path> leftOut) {
        this.leftOut = leftOut;
    }

    /**
     * Lists the sources in the order given, and a folder's by name. A name that is wrong, or a folder with nothing to
     * read, is listed too, and gives the cause when it is opened.
     *
     * @param leftOut files to pass over in folders, such as the command's own results
     */
    public static List<Source> list(
            List<Path> paths, ReadOptions options, Predicate<Path> leftOut, Consumer<String> warnings) {
        Sources found = new Sources(leftOut);
        for (Path path : paths) {
            if (Source.isStandardInput(path) || !Files.isDirectory(path) || !found.addFolder(path)) {
                found.add(path);
            }
        }
        if (!found.ofOtherKinds.isEmpty()) {
            int more = found.ofOtherKinds.size() - NAMED_IN_WARNING;
            warnings.accept("skipped, since the extension is not a recording's: "
                    + found.ofOtherKinds.stream()
                            .limit(NAMED_IN_WARNING)
                            .map(Path::toString)
                            .collect(Collectors.joining(", "))
                    + (more > 0 ? " and " + more + " more" : ""));
        }
        List<Source> sources = found.filesByIdentity.values().stream()
                .map(file -> Source.of(file, options))
                .toList();
        return options.namesUnit() ? sources : withDistinctUnits(sources);
    }

    private void add(Path file) {
        filesByIdentity.putIfAbsent(identity(file), file);
    }

    /** Says whether the folder holds anything to read. */
    private boolean addFolder(Path folder) {
        if (!visited.add(identity(folder))) {
            return true;
        }
        List<Map.Entry<String, Path>> entries = new ArrayList<>();
        try (DirectoryStream<Path> listing = Files.newDirectoryStream(folder)) {
            listing.forEach(entry -> entries.add(Map.entry(sortKey(entry), entry)));
        } catch (IOException | DirectoryIteratorException unreadable) {
            add(folder);
            return true;
        }
        entries.sort(Map.Entry.comparingByKey());
        boolean any = false;
        for (Map.Entry<String, Path> entry : entries) {
            any |= addEntry(entry.getValue());
        }
        return any;
    }

    private boolean addEntry(Path entry) {
        String name = String.valueOf(entry.getFileName());
        // Excel keeps a lock file beside an open workbook.
        if (name.startsWith(".") || name.startsWith("~$") || leftOut.test(entry)) {
            return false;
        }
        if (Files.isDirectory(entry)) {
            return addFolder(entry);
        }
        // A pipe would be waited on for ever, but a broken link deserves its error.
        if ((RECORDING.matcher(name).matches() || Formats.holdsSamples(entry))
                && (Files.isRegularFile(entry) || !Files.exists(entry))) {
            add(entry);
            return true;
        }
        ofOtherKinds.add(entry);
        return false;
    }

    /** Puts run2 before run10. */
    private static String sortKey(Path entry) {
        String name = String.valueOf(entry.getFileName());
        return DIGITS.matcher(name)
                        .replaceAll(digits -> "0"
                                        .repeat(Math.max(
                                                0,
                                                SORTED_DIGITS - digits.group().length()))
                                + digits.group())
                + '\0'
                + name;
    }

    private static Path identity(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException missingOrAPipe) {
            return path;
        }
    }

    /** Names that clash take on their extension if they share a folder, and otherwise more of their folders. */
    private static List<Source> withDistinctUnits(List<Source> sources) {
        List<Source> named = renameClashing(
                sources,
                source -> absolute(source).getParent() + "/" + source.unit(),
                source -> String.valueOf(source.path().getFileName()));
        int deepest = sources.stream()
                .mapToInt(source -> absolute(source).getNameCount())
                .max()
                .orElse(0);
        for (int round = 0; round < deepest; round++) {
            named = renameClashing(named, Source::unit, Sources::withOneMoreFolder);
        }
        return named;
    }

    private static List<Source> renameClashing(
            List<Source> sources, Function<Source, String> key, Function<Source, String> longerUnit) {
        Map<String, Long> counts = sources.stream().collect(Collectors.groupingBy(key, Collectors.counting()));
        return sources.stream()
                .map(source -> counts.getOrDefault(key.apply(source), 0L) > 1
                        ? new Source(source.path(), longerUnit.apply(source))
                        : source)
                .toList();
    }

    private static String withOneMoreFolder(Source source) {
        Path path = absolute(source);
        int folder = path.getNameCount() - Path.of(source.unit()).getNameCount() - 1;
        return folder < 0 ? source.unit() : path.getName(folder) + "/" + source.unit();
    }

    private static Path absolute(Source source) {
        return source.path().toAbsolutePath().normalize();
    }
}
