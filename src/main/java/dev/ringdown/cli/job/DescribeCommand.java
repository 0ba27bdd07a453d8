package dev.ringdown.cli.job;

import dev.ringdown.api.Internal;
import dev.ringdown.asset.Asset;
import dev.ringdown.asset.Assets;
import dev.ringdown.cli.feed.SampleProducer;
import dev.ringdown.cli.options.AssetOptions;
import dev.ringdown.cli.options.KafkaOptions;
import dev.ringdown.cli.terminal.Terminal;
import dev.ringdown.cli.terminal.UsageException;
import dev.ringdown.signal.Sensor;
import dev.ringdown.wire.Commands;
import dev.ringdown.wire.asset.AssetsFile;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        description = "Sends the running job a new description of some units. Bands and peers need a restart.",
        footerHeading = "%nExamples:%n",
        footer = {"  ringdown describe --assets assets.yaml plant/pump-1", "  ringdown describe --clear plant/pump-1"})
@Internal
public final class DescribeCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(
            arity = "0..*",
            paramLabel = "UNIT",
            description = "A unit's exact name. Each unit that the file names without * or ? is sent too.")
    private List<String> units = new ArrayList<>();

    @Option(names = "--clear", description = "Return the units to the description that the job was started with.")
    private boolean clear;

    @Mixin
    private AssetOptions assetOptions;

    @Mixin
    private KafkaOptions kafka;

    @Override
    public Integer call() {
        AssetsFile described = assetOptions.described();
        Map<String, byte[]> commands = commands(described.assets(), units, clear);
        try (SampleProducer producer = new SampleProducer(kafka)) {
            commands.forEach(producer::send);
            producer.finish();
        }
        String names = String.join(", ", commands.keySet());
        spec.commandLine()
                .getOut()
                .println(Terminal.printable(
                        clear
                                ? "Asked the job to return " + names + " to its own assets file."
                                : "Sent the job the description of " + names + "."));
        if (!clear) {
            unsent(described, List.copyOf(commands.keySet()))
                    .forEach(
                            warning -> spec.commandLine().getErr().println("ringdown: " + Terminal.printable(warning)));
        }
        return 0;
    }

    /** The command for each unit. With {@code clear}, the file's plain names count only if no unit is named. */
    static Map<String, byte[]> commands(Assets assets, List<String> named, boolean clear) {
        Stream<String> plain = assets.entries().stream()
                .map(entry -> entry.match().glob())
                .filter(glob -> !isPattern(glob) && !glob.contains(":") && (!clear || named.isEmpty()));
        Map<String, byte[]> commands = new LinkedHashMap<>();
        for (String unit : Stream.concat(named.stream(), plain).toList()) {
            if (unit.isBlank() || isPattern(unit)) {
                throw new UsageException("'" + unit + "' is not a unit's exact name");
            }
            Asset asset = assets.of(whole(unit));
            if (!clear
                    && assets.entries().stream()
                            .noneMatch(entry -> entry.match().matches(whole(unit)))) {
                throw new UsageException(
                        "nothing describes " + unit + "; give --assets FILE with an entry that matches it, or --clear");
            }
            commands.put(unit, Commands.describe(unit, clear ? null : asset));
        }
        if (commands.isEmpty()) {
            throw new UsageException("name the units: a command goes to one unit, so a pattern alone cannot be sent");
        }
        return commands;
    }

    /** What the file says that no command carries. */
    static List<String> unsent(AssetsFile described, List<String> sent) {
        List<String> warnings = new ArrayList<>();
        if (!described.bands().isEmpty() || !described.peers().isEmpty()) {
            warnings.add("band and peers cannot change in a running job; restart it with the file to change them");
        }
        described.assets().entries().stream()
                .map(Assets.Entry::match)
                .filter(match -> sent.stream().noneMatch(unit -> match.matches(whole(unit))))
                .forEach(match -> warnings.add("the entry '" + match.glob() + "' was not sent: "
                        + (match.glob().contains(":")
                                ? "a command describes a whole unit, so move what it says of a channel under 'channels'"
                                : "name the units that it is for")));
        return warnings;
    }

    private static Sensor whole(String unit) {
        return new Sensor(unit, "");
    }

    private static boolean isPattern(String text) {
        return text.contains("*") || text.contains("?");
    }
}
