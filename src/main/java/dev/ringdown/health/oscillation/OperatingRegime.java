package dev.ringdown.health.oscillation;

import dev.ringdown.estimate.Estimate;
import dev.ringdown.estimate.Kind;
import dev.ringdown.health.Circumstances;
import dev.ringdown.health.LearntState;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;

/** What is normal in one way of running: a reported state and speed, or one that the sensor showed while it learnt. */
final class OperatingRegime {
    /** Within this log ratio, the baselines follow the speed. */
    private static final double SAME_SPEED = 0.04;

    private static final double STANDSTILL_RPM = 1;

    final Baselines modes = new Baselines();
    final LevelBaseline level = new LevelBaseline();
    private final Circumstances told;

    /** How many observations have gone to other regimes since the last that came here. */
    int absence;

    OperatingRegime(Circumstances told) {
        this.told = told;
    }

    boolean serves(Circumstances now) {
        double speed = Math.max(STANDSTILL_RPM, Math.abs(now.speedRpm().orElse(0)));
        double own = Math.max(STANDSTILL_RPM, Math.abs(told.speedRpm().orElse(0)));
        return told.operatingState().equals(now.operatingState())
                && told.speedRpm().isPresent() == now.speedRpm().isPresent()
                && Math.abs(Math.log(speed / own)) < SAME_SPEED;
    }

    /** How unlike this regime an estimate's main mode is. Empty while it knows no mode of that kind. */
    OptionalDouble strangeness(Estimate estimate, Occasion occasion) {
        return modes.of(estimate.kind()).stream()
                .mapToDouble(mode -> mode.strangeness(estimate.mainMode(), estimate, occasion))
                .min();
    }

    /** Whether all that it shows is ring-downs, with no hum or noise of a machine that runs. */
    boolean isOnlyStruck() {
        return !modes.of(Kind.RINGDOWN).isEmpty()
                && modes.all().stream().noneMatch(mode -> mode.kind() != Kind.RINGDOWN && mode.isLearnt());
    }

    /** A structure that is only struck is judged by its ring-downs, however well its level at rest is known. */
    OptionalInt learning() {
        int strikes = modes.of(Kind.RINGDOWN).stream()
                .filter(mode -> !mode.hasLapsed())
                .mapToInt(mode -> mode.frequency.baseline().count())
                .max()
                .orElse(0);
        int readings = isOnlyStruck() && strikes > 1 ? strikes : count();
        return readings < BaselineRegression.READINGS_TO_LEARN ? OptionalInt.of(readings) : OptionalInt.empty();
    }

    /** How many readings it rests on. */
    int count() {
        return Math.max(
                level.count(),
                modes.all().stream()
                        .mapToInt(mode -> mode.frequency.baseline().count())
                        .max()
                        .orElse(0));
    }

    LearntState learnt() {
        return new LearntState(
                told.operatingState(),
                told.speedRpm(),
                modes.all().stream()
                        .filter(mode -> mode.kind() != Kind.STEADY
                                && mode.isLearnt()
                                && mode.strength.baseline().isLearnt())
                        .map(mode ->
                                new LearntState.Resonance(mode.kind(), mode.frequency.usual(), mode.strength.usual()))
                        .toList(),
                level.overall.baseline().isLearnt()
                        ? OptionalDouble.of(level.overall.usual())
                        : OptionalDouble.empty());
    }

    void standDown() {
        level.cusums().forEach(Cusum::standDown);
        level.shape.forget();
        modes.all().forEach(mode -> mode.cusums().forEach(Cusum::standDown));
    }

    void writeTo(DataOutput out) throws IOException {
        out.writeBoolean(told.operatingState().isPresent());
        out.writeLong(told.operatingState().orElse(0));
        out.writeBoolean(told.speedRpm().isPresent());
        out.writeDouble(told.speedRpm().orElse(0));
        out.writeInt(absence);
        modes.writeTo(out);
        level.writeTo(out);
    }

    static OperatingRegime readFrom(DataInput in, int version) throws IOException {
        if (version == 1) {
            OperatingRegime only = new OperatingRegime(Circumstances.UNTOLD);
            only.modes.readFrom(in, version);
            return only;
        }
        boolean hasState = in.readBoolean();
        long state = in.readLong();
        boolean hasSpeed = in.readBoolean();
        double speed = in.readDouble();
        OperatingRegime regime = new OperatingRegime(new Circumstances(
                hasState ? OptionalLong.of(state) : OptionalLong.empty(),
                hasSpeed ? OptionalDouble.of(speed) : OptionalDouble.empty(),
                OptionalDouble.empty(),
                false));
        regime.absence = in.readInt();
        regime.modes.readFrom(in, version);
        regime.level.readFrom(in, version);
        return regime;
    }
}
