package dev.ringdown.pipeline.structure;

import dev.ringdown.modes.CommonClock;
import dev.ringdown.modes.Stretch;
import dev.ringdown.pipeline.state.AssetState;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.SensorFrame;
import dev.ringdown.signal.Timestamp;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import ringdown.stored.Proto;

/**
 * Cuts blocks from the frames of channels that share a clock. Which samples a block holds depends only on their times,
 * and not on how their channels were interleaved, unless one is so late that the others stop waiting for it.
 */
final class Blocks {
    /** The most samples that wait for a unit, about 8 MB. It is twice what the operator "bundle" may hold back. */
    static final int MOST_HELD = 1 << 20;

    /** A block of a stream is this long, within the next two limits. */
    private static final double BLOCK_SECONDS = 20;

    private static final int LEAST_BLOCK = 16_384;
    private static final int MOST_BLOCK_IN_ALL = MOST_HELD / 4;

    /** A burst, or the end of a stream, is analysed if it has this many samples. */
    private static final int LEAST_BURST = 1024;

    /** The allowance of work: a block begins at least this long after the last one began, for each four channels. */
    private static final double SECONDS_FOR_A_BLOCK = 20;

    private static final int CHANNELS_FOR_THAT = 4;

    /** A frame takes about this many samples' room, however few it has. */
    private static final int LEAST_WEIGHT = 32;

    /** A frame that comes this much later than the one before it begins a new burst. */
    private static final double PAUSE_SECONDS = 1;

    /** A clock that goes back by more than this was set, and the samples are not merely late. */
    private static final double CLOCK_SET_SECONDS = 86_400;

    private final Proto.Gathering.Builder progress;

    /** A block, with the channels that it has. */
    record Block(Stretch samples, List<String> channels, double skippedShare) {}

    Blocks(Proto.Gathering.Builder progress) {
        this.progress = progress;
    }

    List<String> channels() {
        return progress.getChannelsList().stream()
                .map(Proto.Gathering.Channel::getName)
                .toList();
    }

    /** Notes a frame, and says whether it is to be held. One that is done with, or left out for the allowance, is not. */
    boolean admits(SensorFrame samples) {
        int index = channels().indexOf(samples.sensor().channel());
        if (index < 0) {
            return false;
        }
        Frame frame = samples.frame();
        Proto.Gathering.Channel.Builder channel = progress.getChannelsBuilder(index);
        if (progress.hasDone() && AssetState.from(progress.getDone()).secondsSince(frame.end()) > CLOCK_SET_SECONDS) {
            progress.clearDone();
            progress.getChannelsBuilderList().forEach(Proto.Gathering.Channel.Builder::clearLast);
        }
        if (!channel.hasLast() || frame.end().compareTo(AssetState.from(channel.getLast())) > 0) {
            if (channel.hasLast()
                    && frame.start().secondsSince(AssetState.from(channel.getLast())) > PAUSE_SECONDS
                    && frame.size() > 1) {
                progress.setNextTry(0);
            }
            channel.setLast(AssetState.of(frame.end()));
        }
        if (progress.hasDone() && frame.end().compareTo(AssetState.from(progress.getDone())) <= 0) {
            return false;
        }
        channel.setMissing(false);
        progress.setHeld(progress.getHeld() + Math.max(LEAST_WEIGHT, frame.size()));
        return true;
    }

    /** Whether enough has come to be worth reading what is held. */
    boolean isDue() {
        return progress.getHeld() > progress.getNextTry();
    }

    /**
     * Hands on every block that is complete, and returns the frames that must still wait.
     *
     * @param quiet whether the unit has stopped sending, so that nothing is waited for
     */
    List<SensorFrame> cut(List<SensorFrame> held, boolean quiet, Consumer<Block> out) {
        List<SensorFrame> left = after(held);
        cutAwaited(left, false, out);
        left = after(left);
        if (quiet || weight(left) > MOST_HELD) {
            giveUpOnTheLate(left);
            cutAwaited(left, quiet, out);
            left = after(left);
            // What still cannot be cut has no partners at all.
            left = quiet || weight(left) > MOST_HELD ? List.of() : left;
        }
        int weight = weight(left);
        progress.setHeld(weight)
                .setNextTry(weight + Math.max(weight / 4, LEAST_BLOCK * progress.getChannelsCount() / 4));
        return left;
    }

    /** A channel that has under half as much as the fullest is no longer waited for, until it sends again. */
    private void giveUpOnTheLate(List<SensorFrame> held) {
        Map<String, Double> seconds = held.stream()
                .collect(Collectors.groupingBy(
                        each -> each.sensor().channel(),
                        Collectors.summingDouble(each ->
                                each.frame().end().secondsSince(each.frame().start()))));
        double most =
                seconds.values().stream().mapToDouble(Double::doubleValue).max().orElse(0);
        progress.getChannelsBuilderList()
                .forEach(channel -> channel.setMissing(
                        channel.getMissing() || seconds.getOrDefault(channel.getName(), 0.0) < most / 2));
    }

    private void cutAwaited(List<SensorFrame> held, boolean ended, Consumer<Block> out) {
        List<Proto.Gathering.Channel> awaited = progress.getChannelsList().stream()
                .filter(channel -> !channel.getMissing())
                .toList();
        if (awaited.isEmpty() || !awaited.stream().allMatch(Proto.Gathering.Channel::hasLast)) {
            return;
        }
        Timestamp reached = awaited.stream()
                .map(channel -> AssetState.from(channel.getLast()))
                .min(Comparator.naturalOrder())
                .orElseThrow();
        List<String> names =
                awaited.stream().map(Proto.Gathering.Channel::getName).toList();
        List<List<Frame>> frames = names.stream()
                .map(name -> held.stream()
                        .filter(each -> each.sensor().channel().equals(name))
                        .map(SensorFrame::frame)
                        .toList())
                .toList();
        for (Stretch stretch : CommonClock.join(frames)) {
            boolean closed =
                    ended || reached.secondsSince(stretch.end()) > Math.max(PAUSE_SECONDS, 2 / stretch.rateHz());
            int size = (int) Math.min(
                    (double) MOST_BLOCK_IN_ALL / names.size(), Math.max(LEAST_BLOCK, BLOCK_SECONDS * stretch.rateHz()));
            for (int from = firstUndone(stretch);
                    stretch.size() - from >= (closed ? Math.min(size, LEAST_BURST) : size);
                    from = firstUndone(stretch)) {
                Stretch block = stretch.slice(from, Math.min(stretch.size(), from + size));
                out.accept(new Block(block, names, progress.getSkippedShare()));
                double seconds = (block.size() - 0.5) / block.rateHz();
                double pause = Math.max(
                        seconds,
                        SECONDS_FOR_A_BLOCK * Math.ceil((double) names.size() / CHANNELS_FOR_THAT)
                                - 0.5 / block.rateHz());
                progress.setDone(AssetState.of(block.start().plusSeconds(pause)))
                        .setSkippedShare(block.size() < size ? 0 : 1 - seconds / pause);
            }
            if (!closed) {
                return;
            }
            if (firstUndone(stretch) < stretch.size()) {
                progress.setDone(AssetState.of(stretch.end().plusSeconds(0.5 / stretch.rateHz())));
            }
        }
    }

    private int firstUndone(Stretch stretch) {
        double done = progress.hasDone()
                ? AssetState.from(progress.getDone()).secondsSince(stretch.start()) * stretch.rateHz()
                : -1;
        return (int) Math.max(0, Math.min(stretch.size(), Math.floor(done) + 1));
    }

    private List<SensorFrame> after(List<SensorFrame> frames) {
        if (!progress.hasDone()) {
            return frames;
        }
        Timestamp done = AssetState.from(progress.getDone());
        List<SensorFrame> left = new ArrayList<>();
        for (SensorFrame each : frames) {
            Frame frame = each.frame();
            // Cutting a frame moves its samples' times by a rounding error, so only a long one is cut.
            if (frame.end().compareTo(done) > 0) {
                int from = frame.size() > LEAST_BLOCK ? Math.min(frame.size() - 1, frame.countUntil(done, 0)) : 0;
                left.add(
                        from == 0
                                ? each
                                : new SensorFrame(each.sensor(), frame.slice(from, frame.size()), each.origin()));
            }
        }
        return left;
    }

    private static int weight(List<SensorFrame> frames) {
        return frames.stream()
                .mapToInt(each -> Math.max(LEAST_WEIGHT, each.frame().size()))
                .sum();
    }
}
