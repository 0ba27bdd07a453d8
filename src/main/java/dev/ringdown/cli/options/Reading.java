package dev.ringdown.cli.options;

import dev.ringdown.api.Internal;
import dev.ringdown.cli.terminal.Progress;
import dev.ringdown.cli.terminal.Terminal;
import dev.ringdown.cli.terminal.UsageException;
import dev.ringdown.recording.ReadOptions;
import dev.ringdown.recording.Recording;
import dev.ringdown.recording.RecordingException;
import dev.ringdown.recording.SensorsInTurn;
import dev.ringdown.recording.Source;
import dev.ringdown.recording.Sources;
import dev.ringdown.signal.SensorFrame;
import dev.ringdown.wire.Decoded;
import dev.ringdown.wire.Rejection;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import picocli.CommandLine.ExitCode;

/**
 * Reads a command's files and folders one after another. A file that fails is reported and costs the others nothing.
 */
@Internal
public final class Reading {
    public static final String FILES_HELP =
            "Files or folders, or - for standard input: delimited text, Excel, zip, WAV, UFF or JSON, gzipped or not.";

    /** What a command does with the recordings. */
    public interface Sink {
        default void began(Source source, Recording recording) {}

        void samples(SensorFrame frame) throws InterruptedException;

        void rejected(Rejection rejection);

        /** Says whether the description was used. */
        default boolean described(Decoded.Describe command) {
            return false;
        }

        /** Follows every source, whether or not it failed. */
        default void ended() throws InterruptedException {}

        /** A sink that prints later than it reads holds back the reader's own words too. */
        default void inTurn(Runnable printing) {
            printing.run();
        }

        /** Whether one sensor's samples may all come before another's, which saves memory. */
        default boolean takesSensorsInAnyOrder() {
            return false;
        }

        default boolean wantsMore() {
            return true;
        }
    }

    /** Enough to show what is wrong with a file, without scrolling the results away. */
    private static final int SHOWN_FOR_A_FILE = 10;

    private static final int FORMATS_SHOWN = 10;

    private final ReadOptions options;
    private final PrintWriter err;
    private final Consumer<String> notes;
    private final List<Source> sources;
    private final StringBuilder held = new StringBuilder();
    private PrintWriter heldFor;
    private Progress progress = Progress.NONE;
    private final Set<String> formats = new HashSet<>();
    private int formatsUnshown;
    private int failures;
    private long remarks;

    /**
     * Finds the files.
     *
     * @param results the command's own files, which are passed over in a folder and refused by name
     * @param notes also hears each warning
     */
    public Reading(List<Path> paths, ReadOptions options, List<Path> results, PrintWriter err, Consumer<String> notes) {
        this.options = options;
        this.err = err;
        heldFor = err;
        this.notes = notes;
        Predicate<Path> isResult = path -> results.stream().anyMatch(result -> isSame(result, path));
        paths.stream().filter(isResult).findFirst().ifPresent(path -> {
            throw new UsageException(path + " would be overwritten by the results; write them elsewhere");
        });
        sources = Sources.list(paths, options, isResult, this::warn);
    }

    public List<Source> sources() {
        return sources;
    }

    /** Whether any source can be opened. If none can, says why for each. A pipe cannot be tried, and so counts. */
    public boolean canBegin() throws InterruptedException {
        for (Source source : sources) {
            if (opens(source)) {
                return true;
            }
        }
        readInto(new Sink() {
            @Override
            public void samples(SensorFrame frame) {}

            @Override
            public void rejected(Rejection rejection) {}
        });
        return false;
    }

    public void readInto(Sink sink) throws InterruptedException {
        try (Progress bar = Progress.of(sources, err)) {
            progress = bar;
            for (int i = 0; i < sources.size() && sink.wantsMore(); i++) {
                read(sources.get(i), sink);
                sink.ended();
                sink.inTurn(this::countUnshown);
            }
        } finally {
            progress = Progress.NONE;
        }
        if (formatsUnshown > 0) {
            sink.inTurn(() -> warn(formatsUnshown + " more files were read in the same way"));
        }
        if (failures > 0 && sources.size() > 1) {
            sink.inTurn(() -> warn(failures + " of " + sources.size() + " files failed"));
        }
    }

    /** How a file is read. Among many files it is empty if an earlier line said the same, and they are counted at the end. */
    public Optional<String> formatLine(Source source, Recording recording) {
        if (sources.size() > FORMATS_SHOWN && !formats.add(recording.description())) {
            formatsUnshown++;
            return Optional.empty();
        }
        return Optional.of(source.name() + ": " + recording.description());
    }

    public int exitStatus() {
        return failures == 0 ? ExitCode.OK : ExitCode.USAGE;
    }

    /** Shows a rejection, unless its file has had its share. */
    public void show(Rejection rejection) {
        remark(rejection.origin().name() + ", line " + rejection.origin().position() + ": " + rejection.detail());
    }

    /** Says how many rejections and warnings were held back since the last call. */
    public void countUnshown() {
        if (remarks > SHOWN_FOR_A_FILE) {
            warn((remarks - SHOWN_FOR_A_FILE) + " more rejections or warnings are not shown; 'ringdown replay' writes"
                    + " every rejection to a file");
        }
        remarks = 0;
    }

    public void warn(String message) {
        notes.accept(message);
        print(err, "ringdown: " + Terminal.printable(message));
    }

    /** Prints a line without running into the progress bar. */
    public void print(PrintWriter to, String line) {
        hold(to, line);
        release();
    }

    /** Prints a line at the next {@link #release}, which saves a system call for each. */
    public void hold(PrintWriter to, String line) {
        if (!to.equals(heldFor)) {
            release();
            heldFor = to;
        }
        held.append(line).append(System.lineSeparator());
    }

    public void release() {
        if (!held.isEmpty()) {
            progress.above(() -> heldFor.append(held).flush());
            held.setLength(0);
        }
    }

    private void remark(String message) {
        if (++remarks <= SHOWN_FOR_A_FILE) {
            warn(message);
        }
    }

    private void read(Source source, Sink sink) throws InterruptedException {
        boolean anySamples = false;
        try (Recording recording = open(source, sink)) {
            sink.began(source, recording);
            for (var item = recording.next(); item != null; item = recording.next()) {
                if (!sink.wantsMore()) {
                    return;
                } else if (item instanceof Recording.Samples samples) {
                    anySamples = true;
                    sink.samples(samples.frame());
                } else if (item instanceof Recording.Rejected rejected) {
                    sink.rejected(rejected.rejection());
                } else if (item instanceof Recording.Described described && !sink.described(described.command())) {
                    sink.inTurn(() -> remark(source.name()
                            + ": only replay uses a describe command in a file; give the description with --assets"));
                } else if (item instanceof Recording.Warning warning) {
                    sink.inTurn(() -> remark(warning.text()));
                }
            }
            if (!anySamples) {
                fail(sink, source.name() + ": the file holds no usable samples");
            }
        } catch (IOException e) {
            fail(sink, (e instanceof RecordingException ? "" : source.name() + ": ") + e.getMessage());
        }
    }

    private void fail(Sink sink, String message) {
        failures++;
        sink.inTurn(() -> warn(message));
    }

    private Recording open(Source source, Sink sink) throws IOException {
        Recording recording = source.open(options, progress::advance);
        return sink.takesSensorsInAnyOrder() ? SensorsInTurn.ifWide(recording, source.name()) : recording;
    }

    private boolean opens(Source source) {
        if (source.exists() && !source.isFile() && !Files.isDirectory(source.path())) {
            return true;
        }
        try {
            source.open(options, bytes -> {}).close();
            return true;
        } catch (IOException shownWhenRead) {
            return false;
        }
    }

    private static boolean isSame(Path result, Path input) {
        try {
            return Files.exists(result) && Files.isSameFile(result, input);
        } catch (IOException missingInput) {
            return false;
        }
    }
}
