package dev.ringdown.report;

import dev.ringdown.estimate.AveragedSpectrum;
import dev.ringdown.estimate.Level;
import dev.ringdown.estimate.Mode;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the page shows of a channel between its events. The types are in {@code data.js}. */
record RunningData(
        RunningMachine.@Nullable Overall level,
        List<Level.InBand> bands,
        Packed seconds,
        Packed rms,
        @Nullable Density spectrum,
        List<Row> tones,
        List<Row> resonances,
        boolean leavesOut) {

    record Row(Mode mode, long windows, int order) {
        Row(ModeAverage average, int order) {
            this(average.mean(), average.windows(), order);
        }
    }

    /** Both axes as logarithms to base 10, which pack to an even relative precision. */
    record Density(Packed logHz, Packed logDensity, List<Mode> tones, List<Mode> resonances) {}

    /** Null for a structure that only rests between its strikes. */
    static @Nullable RunningData of(Channel channel, double shiftSeconds) {
        RunningMachine machine = channel.machine();
        if (!machine.hasModes() && !machine.knocks() && (channel.eventCount() > 0 || machine.level() == null)) {
            return null;
        }
        List<Row> tones = new ArrayList<>();
        for (RunningMachine.Family family : machine.families()) {
            tones.add(new Row(family.fundamental(), 1));
            family.harmonics().forEach((order, tone) -> tones.add(new Row(tone, order)));
        }
        List<Outline.Point> levels = channel.levels().points();
        return new RunningData(
                machine.level(),
                machine.bands(),
                Packed.positions(levels.stream()
                        .mapToDouble(point -> point.seconds() + shiftSeconds)
                        .toArray()),
                Packed.values(levels.stream().mapToDouble(Outline.Point::value).toArray()),
                channel.spectrum(),
                tones,
                machine.resonances().stream().map(mode -> new Row(mode, 1)).toList(),
                machine.leavesOut());
    }

    static Density density(AveragedSpectrum spectrum) {
        List<AveragedSpectrum.Point> points =
                spectrum.points().stream().filter(point -> point.density() > 0).toList();
        return new Density(
                Packed.positions(
                        points.stream().mapToDouble(p -> Math.log10(p.hz())).toArray()),
                Packed.values(points.stream()
                        .mapToDouble(p -> Math.log10(p.density()))
                        .toArray()),
                spectrum.tones(),
                spectrum.resonances());
    }
}
