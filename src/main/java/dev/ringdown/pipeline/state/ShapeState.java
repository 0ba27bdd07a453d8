package dev.ringdown.pipeline.state;

import dev.ringdown.api.Internal;
import dev.ringdown.health.shape.ModeHistory;
import dev.ringdown.health.shape.ShapeHealth;
import dev.ringdown.modes.StructuralMode;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import ringdown.stored.Proto;

/** Maps what is learnt of a unit's mode shapes to and from the messages of state.proto. */
@Internal
public final class ShapeState {
    private ShapeState() {}

    public static byte[] bytesOf(ShapeHealth.Memory memory) {
        Proto.Shapes.Builder stored =
                Proto.Shapes.newBuilder().setBlocks(memory.blocks()).setBeyond(memory.beyond());
        for (ModeHistory mode : memory.modes()) {
            Proto.Shapes.History.Builder history = stored.addModesBuilder()
                    .setMean(of(mode.mean()))
                    .setCount(mode.count())
                    .setShapeScatter(mode.shapeScatter());
            mode.recent()
                    .forEach(reading -> history.addRecent(of(reading.mode()).setAt(AssetState.of(reading.at()))));
        }
        Optional.ofNullable(memory.open()).map(StoryState::of).ifPresent(stored::setOpen);
        return stored.build().toByteArray();
    }

    public static ShapeHealth.Memory from(byte @Nullable [] bytes) throws IOException {
        if (bytes == null) {
            return ShapeHealth.Memory.NONE;
        }
        Proto.Shapes stored = Proto.Shapes.parseFrom(bytes);
        return new ShapeHealth.Memory(
                stored.getModesList().stream()
                        .map(mode -> new ModeHistory(
                                from(mode.getMean()),
                                mode.getCount(),
                                mode.getShapeScatter(),
                                mode.getRecentList().stream()
                                        .map(each -> new ModeHistory.Reading(AssetState.from(each.getAt()), from(each)))
                                        .toList()))
                        .toList(),
                stored.getBlocks(),
                stored.getBeyond(),
                stored.hasOpen() ? StoryState.from(stored.getOpen()) : null);
    }

    private static Proto.StructuralMode.Builder of(StructuralMode mode) {
        return Proto.StructuralMode.newBuilder()
                .setFrequencyHz(mode.frequencyHz())
                .setDampingRatio(mode.dampingRatio())
                .setFrequencyErrorHz(mode.frequencyErrorHz())
                .addAllShape(mode.shape());
    }

    private static StructuralMode from(Proto.StructuralMode stored) {
        return new StructuralMode(
                stored.getFrequencyHz(),
                stored.getDampingRatio(),
                stored.getFrequencyErrorHz(),
                0,
                stored.getShapeList());
    }
}
