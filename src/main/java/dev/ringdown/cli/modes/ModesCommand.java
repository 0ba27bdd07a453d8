package dev.ringdown.cli.modes;

import static java.util.stream.Collectors.joining;

import dev.ringdown.api.Internal;
import dev.ringdown.cli.options.AssetOptions;
import dev.ringdown.cli.options.FileOptions;
import dev.ringdown.cli.options.Reading;
import dev.ringdown.cli.options.ReportFile;
import dev.ringdown.cli.terminal.CommandFailure;
import dev.ringdown.cli.terminal.Terminal;
import dev.ringdown.cli.terminal.UsageException;
import dev.ringdown.recording.ReadOptions;
import dev.ringdown.recording.Recording;
import dev.ringdown.report.Page;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "modes",
        description = "Gives a structure's modes across its channels: frequency, damping and shape.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  ringdown modes floors.csv --report modes.html",
            "  ringdown modes hammer.lvm --force F --uff hammer.uff",
            "  ringdown modes today.csv --against last-year.csv"
        })
@Internal
public final class ModesCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(arity = "1..*", paramLabel = "FILE", description = Reading.FILES_HELP)
    private List<Path> files;

    @Option(
            names = "--force",
            paramLabel = "NAME|NUMBER",
            description = "The column of the input: a hammer, or a shake table.")
    private @Nullable String force;

    @Option(
            names = "--against",
            paramLabel = "FILE",
            description = "An earlier test to compare with; repeatable, or a folder.")
    private List<Path> earlierFiles = new ArrayList<>();

    @Option(names = "--json", description = "Print a line of JSON for each mode, instead of a table.")
    private boolean json;

    @Option(names = "--csv", description = "Print CSV with a row for each mode, instead of a table.")
    private boolean csv;

    @Option(
            names = "--report",
            paramLabel = "FILE.html",
            description =
                    "Also write a page with the shapes, the stabilisation diagram and the spectra. It works offline.")
    private @Nullable Path page;

    @Option(
            names = "--uff",
            paramLabel = "FILE.uff",
            description = "Also save the shapes and the response functions, as UFF 55 and 58.")
    private @Nullable Path uff;

    @Mixin
    private AssetOptions assetOptions;

    @Mixin
    private FileOptions fileOptions;

    private int status = ExitCode.OK;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (json && csv) {
            throw new UsageException("give --json or --csv, not both");
        }
        if (page != null) {
            ReportFile.checkWritable(page);
        }
        if (uff != null && !uff.toString().matches("(?is).*\\.(uff|unv)")) {
            throw new UsageException("--uff: the file's name must end in .uff or .unv");
        }
        List<ModalTest> tests = tests(files);
        List<ModalTest> earlier = earlierFiles.isEmpty() ? List.of() : tests(earlierFiles);
        List<Result> results = tests.stream()
                .map(test -> Result.of(test, counterpart(test, earlier)))
                .toList();
        print(results);
        if (page != null && !results.isEmpty()) {
            Files.writeString(
                    page, Page.MODES.html(results.stream().map(Result::pageJson).collect(joining(",", "[", "]"))));
            tell("Wrote " + page);
        }
        if (uff != null && !results.isEmpty()) {
            Files.write(uff, UffExport.lines(results));
            tell("Wrote " + uff);
        }
        if (spec.commandLine().getOut().checkError()) {
            throw new CommandFailure("could not write the results to standard output");
        }
        return status;
    }

    /** A unit that cannot be analysed is reported, and costs the others nothing. */
    private List<ModalTest> tests(List<Path> paths) throws InterruptedException {
        ReadOptions options = fileOptions.readOptions();
        if (force != null && !options.columns().isEmpty() && !options.columns().contains(force)) {
            options = options.withColumns(
                    Stream.concat(options.columns().stream(), Stream.of(force)).toList());
        }
        PrintWriter err = spec.commandLine().getErr();
        List<Path> written =
                Stream.concat(Stream.ofNullable(page), Stream.ofNullable(uff)).toList();
        Reading reading = new Reading(paths, options, written, err, note -> {});
        Gathered gathered = new Gathered(
                assetOptions.described().assets(), reading, line -> reading.print(err, Terminal.printable(line)));
        reading.readInto(gathered);
        status = Math.max(status, reading.exitStatus());
        String forceName = forceChannel(reading, options, gathered);
        List<ModalTest> tests = new ArrayList<>();
        gathered.units(forceName).forEach((unit, waveforms) -> {
            try {
                tests.add(ModalTest.of(unit, waveforms, forceName));
            } catch (UsageException refusal) {
                reading.warn(String.valueOf(refusal.getMessage()));
                status = ExitCode.USAGE;
            }
        });
        if (tests.isEmpty() && status == ExitCode.OK) {
            throw new UsageException(
                    "the files hold no waveform, or none of the channels that the assets list as together");
        }
        return tests;
    }

    /** A column's number, or its heading with a unit in it, is turned into its channel by the file's own reader. */
    private @Nullable String forceChannel(Reading reading, ReadOptions options, Gathered gathered) {
        if (force == null
                || reading.sources().isEmpty()
                || !reading.sources().get(0).isFile()
                || gathered.units(force).values().stream()
                        .flatMap(List::stream)
                        .anyMatch(each -> each.channel().equals(force))) {
            return force;
        }
        try (Recording column = reading.sources().get(0).open(options.withColumns(List.of(force)), bytes -> {})) {
            return column.announcedSensors().size() == 1
                    ? column.announcedSensors().get(0).channel()
                    : force;
        } catch (IOException noSuchColumn) {
            return force; // The refusal then lists the channels.
        }
    }

    private @Nullable ModalTest counterpart(ModalTest test, List<ModalTest> earlier) {
        if (earlier.size() <= 1) {
            return earlier.isEmpty() ? null : earlier.get(0);
        }
        return earlier.stream()
                .filter(each -> each.unit().equals(test.unit()))
                .findFirst()
                .orElseThrow(() -> new UsageException(
                        "--against holds " + earlier.size() + " units, and none is named " + test.unit()));
    }

    private void print(List<Result> results) throws IOException {
        PrintWriter out = spec.commandLine().getOut();
        if (csv) {
            ModeTables.csv(results, out);
        }
        for (Result result : results) {
            if (json || csv) {
                Stream.concat(
                                result.modes().isEmpty() ? Stream.of("No mode was found.") : Stream.of(),
                                result.notes().stream())
                        .forEach(note -> tell(result.test().unit() + ": " + note));
            }
            (json ? result.jsonLines() : csv ? List.<String>of() : ModeTables.text(result)).forEach(out::println);
        }
    }

    private void tell(String line) {
        spec.commandLine().getErr().println(Terminal.printable(line));
    }
}
