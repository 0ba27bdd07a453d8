package dev.ringdown.cli.options;

import dev.ringdown.api.Internal;
import dev.ringdown.asset.Asset;
import dev.ringdown.asset.AssetKind;
import dev.ringdown.asset.Assets;
import dev.ringdown.asset.IsoGroup;
import dev.ringdown.asset.MotionUnit;
import dev.ringdown.cli.terminal.UsageException;
import dev.ringdown.signal.SensorPattern;
import dev.ringdown.wire.asset.AssetsFile;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options that describe the machines: a file, and flags that stand in for one. */
@Internal
public final class AssetOptions {
    private static final SensorPattern EVERY_UNIT = new SensorPattern("*");

    @Option(
            names = "--assets",
            paramLabel = "FILE",
            description = "The machines' description, in YAML or JSON. See examples/assets.yaml.")
    private @Nullable Path file;

    @Option(
            names = "--measured-in",
            paramLabel = "UNIT",
            converter = Units.class,
            completionCandidates = Units.class,
            description = "What every waveform is in, once scaled: ${COMPLETION-CANDIDATES}.")
    private @Nullable MotionUnit measuredIn;

    @Option(
            names = "--scale",
            paramLabel = "FACTOR",
            converter = Numbers.Positive.class,
            description = "Multiply every waveform by this, such as 10 for volts from a sensor of 100 mV/g.")
    private @Nullable Double scale;

    @Option(
            names = "--rpm",
            paramLabel = "RPM",
            converter = Numbers.Positive.class,
            description = "Every machine's nominal speed. The channel speed_rpm overrides it.")
    private @Nullable Double speedRpm;

    @Option(
            names = "--iso-20816",
            paramLabel = "GROUP",
            converter = Groups.class,
            completionCandidates = Groups.class,
            description = "Every machine's size and support, which set its zones: ${COMPLETION-CANDIDATES}.")
    private @Nullable IsoGroup iso;

    @Option(
            names = "--kind",
            paramLabel = "KIND",
            converter = Kinds.class,
            completionCandidates = Kinds.class,
            description = "What every machine is: ${COMPLETION-CANDIDATES}.")
    private @Nullable AssetKind kind;

    private @Nullable AssetsFile read;

    /** The file, with the flags as a last entry that matches every unit. It is read once, since it may be a pipe. */
    public AssetsFile described() {
        if (read == null) {
            read = file == null ? AssetsFile.NONE : read(file);
        }
        List<Asset.Channel> channels = measuredIn == null && scale == null
                ? List.of()
                : List.of(new Asset.Channel("*", measuredIn, scale, null));
        Asset flags = new Asset(kind, speedRpm, iso, null, channels, Map.of(), null);
        List<Assets.Entry> entries = new ArrayList<>(read.assets().entries());
        if (!flags.equals(Asset.NOTHING)) {
            entries.add(new Assets.Entry(EVERY_UNIT, flags));
        }
        return new AssetsFile(new Assets(entries), read.bands(), read.peers());
    }

    private static AssetsFile read(Path file) {
        try {
            return AssetsFile.read(file);
        } catch (NoSuchFileException e) {
            throw new UsageException(file + ": no such assets file", e);
        } catch (IOException e) {
            throw new UsageException(file + ": cannot read the assets: " + e.getMessage(), e);
        } catch (IllegalArgumentException e) {
            throw new UsageException(file + ", " + e.getMessage(), e);
        }
    }

    static final class Units implements Iterable<String>, ITypeConverter<MotionUnit> {
        @Override
        public Iterator<String> iterator() {
            return Stream.of(MotionUnit.values()).map(MotionUnit::code).iterator();
        }

        @Override
        public MotionUnit convert(String text) {
            MotionUnit unit = MotionUnit.of(text);
            if (unit == null) {
                throw new TypeConversionException("'" + text + "' is not one of: " + String.join(", ", this));
            }
            return unit;
        }
    }

    static final class Groups extends Choices<IsoGroup> {
        Groups() {
            super(IsoGroup.values());
        }
    }

    static final class Kinds extends Choices<AssetKind> {
        Kinds() {
            super(AssetKind.values());
        }
    }
}
