package dev.ringdown.wire.asset;

import dev.ringdown.api.Internal;
import dev.ringdown.asset.Assets;
import dev.ringdown.estimate.Band;
import dev.ringdown.signal.SensorPattern;
import dev.ringdown.wire.json.Node;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * What an assets file says. Bands and peers stand apart, because they are settings of the job.
 *
 * @param bands in the order of the file
 * @param peers the patterns whose units are of one make, in the order of the file
 */
@Internal
public record AssetsFile(Assets assets, List<SensorBand> bands, List<SensorPattern> peers) {
    public static final AssetsFile NONE = new AssetsFile(Assets.NONE, List.of(), List.of());

    private static final List<String> ENTRY_KEYS = Stream.of(
                    List.of("match"), AssetKeys.NAMES, List.of("band", "peers"))
            .flatMap(List::stream)
            .toList();

    /** Where the mode to follow lies, for the sensors that match. */
    public record SensorBand(SensorPattern sensors, Band band) {}

    /** Reads YAML or JSON. A mistake throws an {@link IllegalArgumentException} that gives its line and key. */
    public static AssetsFile read(Path file) throws IOException {
        Node root = Node.read(file);
        if (root.isBlank()) {
            return NONE;
        }
        if (root.isList()) {
            throw root.refusal("the list of entries belongs under the key 'assets'");
        }
        root.allowOnly(List.of("assets", "$schema"));
        Node list = root.required("assets");
        List<Assets.Entry> entries = new ArrayList<>();
        List<SensorBand> bands = new ArrayList<>();
        List<SensorPattern> peers = new ArrayList<>();
        for (Node entry : list.isBlank() ? List.<Node>of() : list.items()) {
            entry.allowOnly(ENTRY_KEYS);
            SensorPattern match = new SensorPattern(entry.required("match").text());
            entries.add(new Assets.Entry(match, AssetKeys.read(entry)));
            for (Node field : entry.fields()) {
                if (field.key().equals("band")) {
                    bands.add(new SensorBand(match, band(field)));
                } else if (field.key().equals("peers")) {
                    if (!field.text().equalsIgnoreCase("true")) {
                        throw field.refusal(
                                "write 'true' to compare the units that this entry matches, or leave the key out");
                    }
                    peers.add(match);
                }
            }
        }
        return new AssetsFile(new Assets(entries), List.copyOf(bands), List.copyOf(peers));
    }

    /** Either [LOW, HIGH] or, as the option has it, LOW:HIGH. An end that is left out is open. */
    private static Band band(Node node) {
        List<String> ends = node.isList()
                ? node.items().stream()
                        .map(end -> end.isBlank() ? "" : end.text())
                        .toList()
                : List.of(node.text().split(":", -1));
        if (ends.size() != 2) {
            throw node.refusal("[LOW, HIGH] is expected, in Hz");
        }
        double low = ends.get(0).isBlank() ? Band.ALL.lowHz() : node.number(ends.get(0));
        double high = ends.get(1).isBlank() ? Band.ALL.highHz() : node.number(ends.get(1));
        return node.checked(() -> new Band(low, high));
    }
}
