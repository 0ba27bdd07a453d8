package dev.ringdown.health.oscillation;

import dev.ringdown.asset.MotionUnit;
import dev.ringdown.estimate.Level;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** The usual level, overall and in each band. */
final class LevelBaseline {
    /** A band counts as at least this share of the usual level, since a change far below that harms nothing. */
    private static final double FAINT_SHARE = 0.05;

    /** As a logarithm: about three times the scatter of a burst's level. */
    private static final double SLIP_TOLERANCE = 0.1;

    private static final int READINGS_TO_GUESS = 5;

    /** So many levels after an upgrade show whether the machine was knocking while its baseline was learnt. */
    private static final int READINGS_TO_CONFIRM = 32;

    /** One band's baseline. */
    record Band(double lowHz, double highHz, Cusum cusum) {}

    Cusum overall = new Cusum(Quantity.LEVEL);
    final List<Band> bands = new ArrayList<>();
    final SpectrumShape shape = new SpectrumShape();

    /** Above 0 while the baseline is one that was learnt from levels without impacts, and may be too low. */
    private int unconfirmed;

    void see(Level level, Occasion occasion) {
        unconfirmed = Math.max(0, unconfirmed - 1);
        // At another sample rate, the sensor hears something else.
        if (!hasBandsOf(level) || lacksImpactsOf(level, occasion)) {
            unconfirmed = 0;
            overall = new Cusum(Quantity.LEVEL);
            bands.clear();
            shape.forget();
            level.bands()
                    .forEach(band -> bands.add(new Band(band.lowHz(), band.highHz(), new Cusum(Quantity.BAND_LEVEL))));
        }
        overall.see(Reading.atSpeed(level.rms(), 0, occasion.circumstances()), occasion);
        for (int i = 0; i < bands.size(); i++) {
            bands.get(i).cusum().see(reading(level, i, occasion), occasion);
        }
        if (!level.shape().isEmpty()) {
            double[] logLevels = new double[level.shape().size()];
            // The floor moves with the level, so that a change of gain leaves the shape as it is.
            double floor = FAINT_SHARE * level.rms();
            Arrays.setAll(logLevels, band -> Math.log(Math.hypot(level.shape().get(band), floor)));
            shape.see(logLevels, occasion);
        }
    }

    /** Half the sample rate. */
    double topHz() {
        return bands.get(bands.size() - 1).highHz();
    }

    /** A rise that is already raised stays raised. */
    private boolean lacksImpactsOf(Level level, Occasion occasion) {
        if (unconfirmed == 0 || !level.impacts() || cusums().stream().anyMatch(Cusum::isFiring)) {
            return false;
        }
        boolean louder = exceeds(Math.log(level.rms()), overall, occasion);
        for (int i = 0; i < bands.size(); i++) {
            louder |= exceeds(reading(level, i, occasion).value(), bands.get(i).cusum(), occasion);
        }
        return louder;
    }

    private static boolean exceeds(double logarithm, Cusum cusum, Occasion occasion) {
        return logarithm - cusum.baseline().centre() > cusum.quantity.leastChange(occasion.limits());
    }

    private boolean hasBandsOf(Level level) {
        return bands.size() == level.bands().size()
                && (bands.isEmpty()
                        || Math.abs(bands.get(0).highHz() / level.bands().get(0).highHz() - 1) < 0.1);
    }

    private Reading reading(Level level, int band, Occasion occasion) {
        return Reading.atSpeed(
                Math.hypot(level.bands().get(band).rms(), FAINT_SHARE * overall.usual()), 0, occasion.circumstances());
    }

    /** Empty while it knows no level. */
    OptionalDouble strangeness(Level level, Occasion occasion) {
        if (count() == 0 || !hasBandsOf(level) || level.rms() == 0) {
            return OptionalDouble.empty();
        }
        double most = overall.strangeness(
                Reading.atSpeed(level.rms(), 0, occasion.circumstances()), ModeBaseline.OTHER_STATE);
        for (int i = 0; i < bands.size(); i++) {
            most = Math.max(
                    most, bands.get(i).cusum().strangeness(reading(level, i, occasion), 2 * ModeBaseline.OTHER_STATE));
        }
        return OptionalDouble.of(most);
    }

    /** Whether the level, and each band that holds a fair part of it, has risen or fallen by the ratio of g to m/s². */
    boolean looksLikeUnitSlip() {
        double slip = Math.copySign(Math.log(MotionUnit.G.inSi()), overall.lastChange());
        return Math.abs(overall.lastChange() - slip) < SLIP_TOLERANCE
                && bands.stream()
                        .filter(band -> band.cusum().usual() > overall.usual() / 2)
                        .allMatch(band -> Math.abs(band.cusum().lastChange() - slip) < 2 * SLIP_TOLERANCE);
    }

    int count() {
        return overall.baseline().count();
    }

    /** The usual RMS of the band that a frequency lies in, or of both near an edge. Empty before that can be told. */
    OptionalDouble usualAt(double hz) {
        return bands.stream()
                .filter(band -> count() >= READINGS_TO_GUESS && 0.9 * hz < band.highHz() && 1.1 * hz >= band.lowHz())
                .mapToDouble(band -> band.cusum().usual())
                .reduce(Math::hypot);
    }

    List<Cusum> cusums() {
        return Stream.concat(Stream.of(overall), bands.stream().map(Band::cusum))
                .toList();
    }

    void writeTo(DataOutput out) throws IOException {
        overall.writeTo(out);
        out.writeByte(bands.size());
        for (Band band : bands) {
            out.writeDouble(band.lowHz());
            out.writeDouble(band.highHz());
            band.cusum().writeTo(out);
        }
        out.writeByte(unconfirmed);
        shape.writeTo(out);
    }

    void readFrom(DataInput in, int version) throws IOException {
        overall.readFrom(in, version);
        for (int left = in.readByte(); left > 0; left--) {
            Band band = new Band(in.readDouble(), in.readDouble(), new Cusum(Quantity.BAND_LEVEL));
            band.cusum().readFrom(in, version);
            bands.add(band);
        }
        unconfirmed = version >= 3 ? in.readByte() : READINGS_TO_CONFIRM;
        if (version >= 4) {
            shape.readFrom(in);
        }
    }
}
