package dev.ringdown.cli.analyze;

import dev.ringdown.api.Internal;
import dev.ringdown.asset.Assets;
import dev.ringdown.cli.options.AssetOptions;
import dev.ringdown.cli.options.EstimatorOptions;
import dev.ringdown.cli.options.FileOptions;
import dev.ringdown.cli.options.Reading;
import dev.ringdown.cli.options.ReportFile;
import dev.ringdown.cli.options.Stretch;
import dev.ringdown.cli.terminal.CommandFailure;
import dev.ringdown.cli.terminal.Terminal;
import dev.ringdown.cli.terminal.UsageException;
import dev.ringdown.estimate.EstimatorSettings;
import dev.ringdown.recording.Source;
import dev.ringdown.report.Report;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "analyze",
        description = "Estimate period and damping from recordings, with no Flink or Kafka.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  ringdown analyze examples/taps.csv --report taps.html",
            "  ringdown analyze recordings/ --csv > estimates.csv",
            "  ringdown analyze encoder.txt --rate 1000 --column 2 --from 1.5 --json"
        })
@Internal
public final class AnalyzeCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(arity = "1..*", paramLabel = "FILE", description = Reading.FILES_HELP)
    private List<Path> files;

    @Option(names = "--json", description = "Print an estimate message on each line, instead of a table.")
    private boolean json;

    @Option(names = "--csv", description = "Print CSV for a spreadsheet, instead of a table.")
    private boolean csv;

    @Option(
            names = "--explain",
            description = "Also say what each stretch was taken for and why, and why a mode was refused."
                    + " With --json or --csv, this goes to standard error.")
    private boolean explain;

    @Option(
            names = "--report",
            paramLabel = "FILE.html",
            description = "Also write a page that plots the recording and each fit. It works offline.")
    private @Nullable Path page;

    @Mixin
    private Stretch stretch;

    @Mixin
    private FileOptions fileOptions;

    @Mixin
    private EstimatorOptions estimatorOptions;

    @Mixin
    private AssetOptions assetOptions;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (json && csv) {
            throw new UsageException("choose one of --json and --csv");
        }
        stretch.check();
        EstimatorSettings settings = estimatorOptions.settings(assetOptions.described());
        PrintWriter out = spec.commandLine().getOut();
        int status = page == null ? analyze(settings, out) : analyzeAndReport(settings, out, page);
        if (out.checkError()) {
            throw new CommandFailure("could not write the results to standard output");
        }
        return status;
    }

    private int analyze(EstimatorSettings settings, PrintWriter out) throws InterruptedException {
        Reading reading = new Reading(
                files, fileOptions.readOptions(), List.of(), spec.commandLine().getErr(), note -> {});
        return run(
                reading,
                new Analysis(settings, assets(), stretch, reading, printers(reading), () -> !out.checkError()));
    }

    private int analyzeAndReport(EstimatorSettings settings, PrintWriter out, Path target)
            throws IOException, InterruptedException {
        ReportFile.checkWritable(target);
        PrintWriter err = spec.commandLine().getErr();
        try (Report report = new Report(settings)) {
            Reading reading = new Reading(files, fileOptions.readOptions(), List.of(target), err, report::note);
            if (!reading.canBegin()) {
                return reading.exitStatus();
            }
            List<Findings> listeners = new ArrayList<>(printers(reading));
            listeners.add(new ReportFindings(report));
            int status = run(reading, new Analysis(settings, assets(), stretch, reading, listeners, () -> true));
            report.writeTo(target, title(reading.sources()));
            out.flush();
            err.println(Terminal.printable("Wrote " + target));
            return status;
        }
    }

    private static int run(Reading reading, Analysis analysis) throws InterruptedException {
        try (analysis) {
            reading.readInto(analysis);
            analysis.finish();
        }
        return reading.exitStatus();
    }

    private List<Findings> printers(Reading reading) {
        Consumer<String> results = line -> reading.hold(spec.commandLine().getOut(), line);
        Consumer<String> words = line -> reading.print(spec.commandLine().getErr(), line);
        if (csv) {
            return withExplanations(
                    new CsvLines(results, words, !assets().entries().isEmpty()), words);
        }
        if (json) {
            return withExplanations(new EstimateLines(results, words), words);
        }
        EstimateTable table = new EstimateTable(results);
        return withExplanations(table, table::show);
    }

    private Assets assets() {
        return assetOptions.described().assets();
    }

    private List<Findings> withExplanations(Findings printer, Consumer<String> out) {
        return explain ? List.of(printer, new Explanations(out)) : List.of(printer);
    }

    private static String title(List<Source> sources) {
        return Path.of(sources.get(0).name()).getFileName()
                + (sources.size() > 1 ? " and " + (sources.size() - 1) + " more" : "");
    }
}
