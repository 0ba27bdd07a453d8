package dev.ringdown.recording.wav;

import dev.ringdown.api.Internal;
import dev.ringdown.recording.ReadOptions;
import dev.ringdown.recording.Recording;
import dev.ringdown.recording.io.ChannelChoice;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Origin;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.SensorFrame;
import dev.ringdown.signal.Timestamp;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A WAV file. Integers are scaled so that full scale is 1, as floating-point samples already are. */
@Internal
public final class WavRecording implements Recording {
    private static final int FRAME_SAMPLES = 1024;

    private final InputStream in;
    private final String file;
    private final WavHeader header;
    private final double rateHz;
    private final int[] chosen;
    private final List<Sensor> sensors;
    private final ByteBuffer block;
    private final Queue<Item> ready = new ArrayDeque<>();
    private long samplesRead;
    private boolean ended;
    private boolean paddingKnown;
    private int paddingBits;

    public WavRecording(InputStream in, String file, ReadOptions options, String unit) throws IOException {
        this.in = in;
        this.file = file;
        header = WavHeader.read(in, file);
        rateHz = Objects.requireNonNullElse(options.rateHz(), (double) header.rateHz());
        ChannelChoice choice = new ChannelChoice(options);
        chosen = IntStream.range(0, header.channels())
                .filter(index -> choice.takes(index + 1, name(index)))
                .toArray();
        choice.requireAllFound(file);
        sensors = IntStream.of(chosen)
                .mapToObj(index -> new Sensor(unit, name(index)))
                .toList();
        block = ByteBuffer.allocate(FRAME_SAMPLES * header.blockBytes()).order(ByteOrder.LITTLE_ENDIAN);
    }

    @Override
    public String description() {
        return "WAV, " + (header.padded() ? 24 : header.sampleBytes() * Byte.SIZE) + "-bit "
                + (header.floating() ? "float" : "integer") + ", "
                + header.channels() + (header.channels() == 1 ? " channel" : " channels") + " at "
                + ChannelChoice.hertz(rateHz) + (header.floating() ? "" : "; full scale is 1");
    }

    @Override
    public List<Sensor> announcedSensors() {
        return sensors;
    }

    @Override
    public @Nullable Item next() throws IOException {
        if (ready.isEmpty() && !ended) {
            readBlock();
        }
        return ready.poll();
    }

    private void readBlock() throws IOException {
        long statedSamples = header.dataBytes() / header.blockBytes();
        int wanted = (int) Math.min(FRAME_SAMPLES, statedSamples - samplesRead);
        int count = in.readNBytes(block.array(), 0, wanted * header.blockBytes()) / header.blockBytes();
        if (header.bigEndian()) {
            reverseEachSample(count * header.blockBytes());
        }
        if (header.padded() && !paddingKnown) {
            findPadding(count * header.blockBytes());
        }
        for (int i = 0; i < chosen.length && count > 0; i++) {
            double[] values = channel(chosen[i], count);
            Frame frame = Frame.even(Timestamp.ofSeconds((double) samplesRead / rateHz), rateHz, values);
            ready.add(new Samples(new SensorFrame(sensors.get(i), frame, Origin.ofFile(file, samplesRead + 1))));
        }
        samplesRead += count;
        ended = count < FRAME_SAMPLES;
        if (count < wanted && header.dataBytes() != WavHeader.TO_THE_END) {
            ready.add(new Warning(
                    file + ": the file is cut off after " + samplesRead + " of its " + statedSamples + " samples"));
        }
        if (ended) {
            in.transferTo(OutputStream.nullOutputStream()); // If it came in gzip, the checksum is at the very end.
        }
    }

    private void reverseEachSample(int length) {
        byte[] bytes = block.array();
        for (int at = 0; at < length; at += header.sampleBytes()) {
            for (int low = at, high = at + header.sampleBytes() - 1; low < high; low++, high--) {
                byte first = bytes[low];
                bytes[low] = bytes[high];
                bytes[high] = first;
            }
        }
    }

    /** ALSA leaves the top byte spare and others the bottom one, under the same header. The first sound tells. */
    private void findPadding(int bytes) {
        int used = 0;
        for (int at = 0; at < bytes; at += Integer.BYTES) {
            used |= block.getInt(at);
        }
        paddingKnown = used != 0;
        paddingBits = (used & 0xff) == 0 && (used >>> 24) != 0 ? 0 : Byte.SIZE;
    }

    private double[] channel(int index, int count) {
        double[] values = new double[count];
        int first = index * header.sampleBytes();
        int step = header.blockBytes();
        if (header.sampleBytes() == Short.BYTES) {
            // The commonest kind has a loop of its own, which is several times as quick.
            byte[] bytes = block.array();
            for (int sample = 0, at = first; sample < count; sample++, at += step) {
                values[sample] = ((bytes[at + 1] << Byte.SIZE) | Byte.toUnsignedInt(bytes[at])) * 0x1p-15;
            }
        } else {
            for (int sample = 0; sample < count; sample++) {
                values[sample] = value(first + sample * step);
            }
        }
        return values;
    }

    private double value(int at) {
        if (header.floating()) {
            double value = header.sampleBytes() == Float.BYTES ? block.getFloat(at) : block.getDouble(at);
            return Double.isFinite(value) ? value : Double.NaN;
        }
        return switch (header.sampleBytes()) {
            case 1 -> Byte.toUnsignedInt(block.get(at)) / 0x1p7 - 1;

            case 3 -> ((block.getShort(at + 1) << Byte.SIZE) + Byte.toUnsignedInt(block.get(at))) / 0x1p23;
            default -> (block.getInt(at) << paddingBits) / 0x1p31;
        };
    }

    private static String name(int index) {
        return "channel_" + (index + 1);
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
