package dev.ringdown.cli.diagnose;

import dev.ringdown.api.Internal;
import dev.ringdown.asset.Assets;
import dev.ringdown.cli.options.AssetOptions;
import dev.ringdown.cli.options.FileOptions;
import dev.ringdown.cli.options.Reading;
import dev.ringdown.cli.options.ReportFile;
import dev.ringdown.cli.terminal.CommandFailure;
import dev.ringdown.cli.terminal.Terminal;
import dev.ringdown.report.Page;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "diagnose",
        description = "Say how badly a running machine vibrates, and why, from recordings.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  ringdown diagnose pump.csv --measured-in g --rpm 1775 --iso-20816 group-2-rigid",
            "  ringdown diagnose route/ --assets assets.yaml --report route.html"
        })
@Internal
public final class DiagnoseCommand implements Callable<Integer> {

    @Spec
    private CommandSpec spec;

    @Parameters(arity = "1..*", paramLabel = "FILE", description = Reading.FILES_HELP)
    private List<Path> files;

    @Option(names = "--json", description = "Print a line of JSON for each unit, instead of a table.")
    private boolean json;

    @Option(
            names = "--report",
            paramLabel = "FILE.html",
            description = "Also write a page with the velocity and envelope spectra. It works offline.")
    private @Nullable Path page;

    @Mixin
    private AssetOptions assetOptions;

    @Mixin
    private FileOptions fileOptions;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (page != null) {
            ReportFile.checkWritable(page);
        }
        Assets assets = assetOptions.described().assets();
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        PrintWriter words = json ? err : out;
        Reading reading = new Reading(
                files, fileOptions.readOptions(), page == null ? List.of() : List.of(page), err, note -> {});
        Survey survey = new Survey(assets, reading, line -> reading.print(words, line));
        reading.readInto(survey);
        List<Surveyed> units = survey.finish();
        units.forEach(unit -> (json ? List.of(unit.json(false)) : SurveyText.lines(unit)).forEach(out::println));
        if (page != null && !units.isEmpty()) {
            Files.writeString(
                    page,
                    Page.DIAGNOSIS.html(
                            units.stream().map(unit -> unit.json(true)).collect(Collectors.joining(",", "[", "]"))));
            out.flush();
            err.println(Terminal.printable("Wrote " + page));
        }
        if (out.checkError()) {
            throw new CommandFailure("could not write the results to standard output");
        }
        return reading.exitStatus();
    }
}
