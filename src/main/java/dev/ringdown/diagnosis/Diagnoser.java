package dev.ringdown.diagnosis;

import dev.ringdown.api.Internal;
import dev.ringdown.asset.Description;
import dev.ringdown.asset.MotionUnit;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Spectrum;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Takes one channel's samples as they came, spikes and all, and gives a diagnosis for each block. Not thread-safe. */
@Internal
public final class Diagnoser {

    /** The envelopes are an exponentially weighted mean of about so many blocks. */
    static final int BLOCKS_AVERAGED = 4;

    /** A fault takes hours to grow, so a live stream is examined for a fifth of its time. */
    private static final int LIVE_REST = 4;

    /** With no geometry, trains of up to ten impacts a revolution are sought. */
    private static final double LEAST_TOP_ORDER = 31;

    private static final double MOST_TOP_ORDER = 100;

    /** The high band begins above the machine's own tones, and both end below the sensor's anti-aliasing filter. */
    private static final double HIGH_BAND_HZ = 2000;

    private static final double HIGH_BAND_SHARE = 0.2;
    private static final double TOP_SHARE = 0.9;

    /** A named defect's line that falls to this share of its depth has been repaired, and the mean begins again. */
    private static final double REPAIRED_SHARE = 0.25;

    /** All that must be stored. */
    @SuppressWarnings("ArrayRecordComponent") // It is only ever stored and read back.
    public record Memory(
            Blocks.Memory blocks, Shaft shaft, int averaged, double revolutions, byte[] whitened, byte[] highBand) {}

    private final Description machine;
    private final Blocks blocks;
    private Shaft shaft = Shaft.UNKNOWN;
    private int averaged;
    private double revolutions;
    private byte[] whitened = {};
    private byte[] highBand = {};

    private Diagnoser(Description machine, int rest) {
        this.machine = machine;
        blocks = new Blocks(rest);
    }

    /** It examines every sample. */
    public static Diagnoser ofRecording(Description machine) {
        return new Diagnoser(machine, 0);
    }

    /** Null unless the description asks for one, by a speed, a bearing, or a kind of machine that rotates. */
    public static @Nullable Diagnoser ofStream(Description machine) {
        boolean asked = machine.speedRpm() != null
                || !machine.bearings().isEmpty()
                || (machine.kind() != null && machine.kind().rotates());
        return asked && !machine.readsRms() ? new Diagnoser(machine, LIVE_REST) : null;
    }

    /** Takes the next frame in order, with the speed that is given for it. A machine that stands still is not examined. */
    public void add(Frame frame, @Nullable Double speedRpm, Consumer<Diagnosis> out) {
        if (speedRpm != null && Math.abs(speedRpm) < 1) {
            finish(out);
        } else {
            blocks.add(
                    frame,
                    speedRpm == null ? Double.NaN : Math.abs(speedRpm) / 60,
                    block -> out.accept(examine(block)));
        }
    }

    /** Examines what is left of the run. The envelopes carry on with the next. */
    public void finish(Consumer<Diagnosis> out) {
        blocks.finish(block -> out.accept(examine(block)));
    }

    private Diagnosis examine(Blocks.Block block) {
        double[] values = block.values();
        double rateHz = block.rateHz();
        MotionUnit unit = machine.motionUnit();
        LineSpectrum lines = new LineSpectrum(
                values, rateHz, Double.isNaN(block.givenHz()) ? Shaft.UNKNOWN.hzOrStandIn() : block.givenHz(), unit);
        shaft = shaft.refinedBy(lines, block.givenHz());
        Orders orders = new Orders(shaft.hz(), shaft.isKnown() ? machine.bearings() : List.of());
        double highest = orders.defects().stream()
                .mapToDouble(Orders.Defect::order)
                .max()
                .orElse(0);
        double top = Math.min(MOST_TOP_ORDER, Math.max(LEAST_TOP_ORDER, (Comb.HARMONICS + 0.2) * highest));
        double turns = values.length / rateHz * shaft.hzOrStandIn();

        int length = Spectrum.paddedLength(values.length);
        Spectrum spectrum = Spectrum.of(Windows.tapered(values, values.length, length, values.length / 40), length);
        int from = (int) (length * Math.min(HIGH_BAND_SHARE / 2, HIGH_BAND_HZ / rateHz));
        int until = (int) (length * TOP_SHARE / 2);
        double[] highSquares = spectrum.squaredEnvelope(from, until, false);
        Envelope high = Envelope.of(highSquares, values.length / 2, turns, top);
        Envelope white = Envelope.of(spectrum.squaredEnvelope(1, until, true), values.length / 2, turns, top);
        EnvelopeAnalysis impacts = averagedWith(white, high, orders);
        List<Finding> findings = impacts.findings();
        if (averaged > 1 && isRepaired(findings, impacts, white, high)) {
            averaged = 0;
            impacts = averagedWith(white, high, orders);
            findings = impacts.findings();
        }

        double highPower = 0;
        for (int bin = from; bin < until; bin++) {
            highPower += 2 * spectrum.power(bin) / length / values.length;
        }
        double depth = DoubleStream.concat(
                        orders.defects().stream()
                                .filter(defect -> defect.cause() != Cause.CAGE)
                                .mapToDouble(Orders.Defect::order),
                        findings.stream().mapToDouble(finding -> finding.frequencyHz() / shaft.hzOrStandIn()))
                .map(order -> high.depthNear(order, Orders.SLIP))
                .max()
                .orElse(Double.NaN);
        double shown = Math.max(
                12,
                (Comb.HARMONICS + 0.2)
                        * Math.max(
                                highest,
                                findings.isEmpty() ? 0 : findings.get(0).frequencyHz() / shaft.hzOrStandIn()));
        return new Diagnosis(
                block.start(),
                block.end(),
                shaft,
                averaged,
                findings,
                Shortfalls.of(impacts, rateHz, values.length / rateHz, unit),
                lines.tones(orders),
                unit == null ? Double.NaN : lines.rms(),
                unit == null || !shaft.isKnown() ? Double.NaN : lines.rmsAt(shaft.hz()),
                // A train whose impacts hold all of the power has a depth of 2.
                Math.sqrt(highPower * depth / 2),
                lines.curve(shaft.isKnown() ? shown * shaft.hz() : Double.POSITIVE_INFINITY),
                impacts.plainerFor(findings).curve(shaft.hzOrStandIn(), shown),
                orders.defects().stream()
                        .map(defect -> new Diagnosis.Tone(defect.order() * shaft.hz(), Double.NaN, defect.label()))
                        .toList());
    }

    /** Blocks of another length have another floor, and cannot share a mean. */
    private EnvelopeAnalysis averagedWith(Envelope newWhitened, Envelope newHighBand, Orders orders) {
        double turns = newWhitened.revolutions();
        if (Math.abs(Math.log(turns / revolutions)) > 1) {
            averaged = 0;
        }
        averaged = Math.min(BLOCKS_AVERAGED, averaged + 1);
        revolutions += (turns - revolutions) / averaged;
        whitened = newWhitened.addedTo(whitened, 1.0 / averaged);
        highBand = newHighBand.addedTo(highBand, 1.0 / averaged);
        return new EnvelopeAnalysis(
                Envelope.unpacked(whitened, revolutions),
                Envelope.unpacked(highBand, revolutions),
                averaged,
                shaft,
                orders);
    }

    private boolean isRepaired(
            List<Finding> findings, EnvelopeAnalysis mean, Envelope newWhitened, Envelope newHighBand) {
        return findings.stream()
                .filter(Finding::isNamed)
                .mapToDouble(finding -> finding.frequencyHz() / shaft.hzOrStandIn())
                .anyMatch(order -> newWhitened.depthNear(order, Orders.SLIP)
                                < REPAIRED_SHARE * mean.whitened().depth(order)
                        && newHighBand.depthNear(order, Orders.SLIP)
                                < REPAIRED_SHARE * mean.highBand().depth(order));
    }

    public Memory memory() {
        return new Memory(blocks.memory(), shaft, averaged, revolutions, whitened, highBand);
    }

    public void restore(Memory memory) {
        blocks.restore(memory.blocks());
        shaft = memory.shaft();
        averaged = memory.averaged();
        revolutions = memory.revolutions();
        whitened = memory.whitened();
        highBand = memory.highBand();
    }

    public int retainedBytes() {
        return blocks.retainedBytes() + whitened.length + highBand.length;
    }
}
