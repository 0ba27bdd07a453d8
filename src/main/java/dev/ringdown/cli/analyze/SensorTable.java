package dev.ringdown.cli.analyze;

import dev.ringdown.asset.Description;
import dev.ringdown.cli.terminal.Terminal;
import dev.ringdown.cli.terminal.TextColumns;
import dev.ringdown.diagnosis.Finding;
import dev.ringdown.diagnosis.Resonance;
import dev.ringdown.estimate.AmplitudeDependence;
import dev.ringdown.estimate.AperiodicResponse;
import dev.ringdown.estimate.Estimate;
import dev.ringdown.estimate.Kind;
import dev.ringdown.estimate.Level;
import dev.ringdown.estimate.Mode;
import dev.ringdown.estimate.StandardErrors;
import dev.ringdown.oscillator.Equation;
import dev.ringdown.oscillator.Oscillation;
import dev.ringdown.report.ModeAverage;
import dev.ringdown.report.RunningMachine;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.Timestamp;
import dev.ringdown.vibration.Vibration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One sensor's estimates as aligned text: a line for each mode of an event, then one for each tone family and resonance
 * of the whole recording, and then the equation of its longest fit.
 */
final class SensorTable {
    private static final List<String> HEADINGS = List.of(
            "kind", "start (s)", "frequency (Hz)", "period (s)", "decay (1/s)", "damping ratio", "amplitude", "flags");

    private static final String NONE = "-";

    /** Lines wait to be aligned with each other. So many are then printed, which bounds the memory. */
    private static final int PAGE_LINES = 200;

    /** A steady tone is driven, so a free motion says more of the structure. */
    private static final Comparator<Estimate> TELLING = Comparator.comparing(
                    (Estimate estimate) -> estimate.kind() != Kind.STEADY)
            .thenComparingDouble(estimate -> estimate.end().secondsSince(estimate.start()));

    private final Sensor sensor;
    private final Description description;
    private final List<Vibration> readings = new ArrayList<>();
    private final Consumer<String> out;
    private final List<List<String>> rows = new ArrayList<>(List.of(new ArrayList<>(HEADINGS)));
    private final RunningMachine machine = new RunningMachine();

    /** Consecutive windows of one growth share a line. */
    private @Nullable ModeAverage growth;

    private @Nullable Estimate best;
    private @Nullable Resonance nearestMode;

    SensorTable(Sensor sensor, Description description, Consumer<String> out) {
        this.sensor = sensor;
        this.description = description;
        this.out = out;
        rows.get(0).set(HEADINGS.indexOf("amplitude"), "amplitude" + unit(" (%s)"));
    }

    /** The amplitudes' unit in this form, or nothing if it is not known. */
    private String unit(String form) {
        String measuredIn = description.measuredIn();
        return measuredIn == null ? "" : form.replace("%s", Terminal.printable(measuredIn));
    }

    void add(Vibration reading) {
        readings.add(reading);
    }

    List<String> severity() {
        return Severity.of(description, readings).lines();
    }

    void add(Estimate estimate) {
        if (description.speedRpm() != null) {
            keepNearestMode(estimate, description.speedRpm() / 60);
        }
        if (best == null && estimate.start().isAbsolute()) {
            rows.get(0).set(1, "start (UTC)");
        }
        if (best == null || TELLING.compare(estimate, best) > 0) {
            best = estimate;
        }
        if (RunningMachine.takes(estimate)) {
            machine.add(estimate);
        } else if (growth != null && continues(growth, estimate)) {
            growth.add(estimate, estimate.mainMode());
        } else {
            endGrowth();
            if (rows.size() >= PAGE_LINES) {
                printPage();
            }
            if (estimate.kind() == Kind.GROWING) {
                growth = new ModeAverage(estimate, estimate.mainMode());
            } else {
                addRows(estimate);
            }
        }
    }

    void add(Level level) {
        machine.add(level);
    }

    private static boolean continues(ModeAverage growth, Estimate next) {
        return next.kind() == Kind.GROWING
                && growth.matches(next.mainMode())
                && next.start().secondsSince(growth.end()) < next.end().secondsSince(next.start());
    }

    private void endGrowth() {
        if (growth != null) {
            addRow(growth);
            addOtherModes(growth.first());
            growth = null;
        }
    }

    void finish() {
        if (best == null) {
            return;
        }
        endGrowth();
        List<RunningMachine.Family> families = machine.families();
        families.forEach(family -> addRow(family.fundamental()));
        machine.resonances().forEach(this::addRow);
        printPage();
        families.stream()
                .filter(family -> !family.harmonics().isEmpty())
                .map(this::harmonics)
                .forEach(out);
        if (machine.leavesOut()) {
            out.accept("fainter or briefer tones and resonances are left out; --json has every estimate");
        }
        if (machine.hasModes()) {
            level().ifPresent(out);
        }
        severity().forEach(out);
        bumpTest().ifPresent(out);
        if (best.modes().isEmpty() || hasDecay(best.mainMode())) {
            out.accept(equation(best).leftSide() + (best.kind() == Kind.AMBIENT ? " = noise" : " = 0") + "  ("
                    + Figures.word(best.kind()) + " at " + time(best.start(), best)
                    + (best.start().isAbsolute() ? " UTC" : " s")
                    + (best.modes().size() > 1 ? ", main mode)" : ")"));
        }
    }

    Optional<String> level() {
        return Optional.ofNullable(machine.level())
                .map(level -> "level: RMS " + Figures.digits(3, level.rms()) + unit(" %s")
                        + (level.windows() > 1
                                ? " (" + Figures.digits(3, level.leastRms()) + " to "
                                        + Figures.digits(3, level.mostRms()) + " in " + level.windows() + " windows)"
                                : "")
                        + ", peak " + Figures.digits(3, level.peak()) + unit(" %s")
                        + ", kurtosis " + Figures.digits(3, level.kurtosis()));
    }

    /** With a known speed, how near the nearest mode lies to it. */
    private Optional<String> bumpTest() {
        Double rpm = description.speedRpm();
        if (rpm == null || nearestMode == null) {
            return Optional.empty();
        }
        boolean near = nearestMode.near(rpm / 60, 1).filter(Finding::isNamed).isPresent();
        return Optional.of((near ? "near resonance: " : "clear of resonance: ") + nearestMode.describe(rpm / 60, 1));
    }

    private void keepNearestMode(Estimate estimate, double shaftHz) {
        for (Resonance mode : Resonance.of(estimate)) {
            if (nearestMode == null || Math.abs(mode.hz() - shaftHz) < Math.abs(nearestMode.hz() - shaftHz)) {
                nearestMode = mode;
            }
        }
    }

    private String harmonics(RunningMachine.Family family) {
        double hz = family.fundamental().mean().oscillation().frequencyHz();
        StringJoiner line = new StringJoiner(
                ", ", "harmonics of " + Figures.digits(4, hz) + " Hz, with amplitudes" + unit(" in %s") + ": ", "");
        family.harmonics()
                .forEach((order, tone) -> line.add(order + "× "
                        + Figures.digits(3, tone.mean().oscillation().amplitude())));
        return line.toString();
    }

    private void printPage() {
        out.accept("");
        out.accept(Terminal.printable(Findings.name(sensor)));
        TextColumns.align(rows, column -> column > 0 && column < HEADINGS.size() - 1)
                .forEach(out);
        rows.subList(1, rows.size()).clear();
    }

    private void addRow(ModeAverage average) {
        Estimate first = average.first();
        boolean several = average.windows() > 1;
        List<String> row = new ArrayList<>(List.of(
                Figures.word(first.kind()) + (several ? " ×" + average.windows() : ""),
                time(first.start(), first) + (several ? " to " + time(average.end(), first) : "")));
        row.addAll(cells(average.mean()));
        row.add(Figures.words(average.flags(), ","));
        rows.add(row);
    }

    private void addRows(Estimate estimate) {
        AperiodicResponse creep = estimate.aperiodic();
        List<String> row = new ArrayList<>(List.of(Figures.word(estimate.kind()), time(estimate.start(), estimate)));
        row.addAll(
                creep == null
                        ? cells(estimate.mainMode())
                        : List.of(
                                NONE,
                                NONE,
                                Figures.withError(creep.slowRatePerSecond(), creep.slowRateError()),
                                Figures.digits(4, equation(estimate).dampingRatio()),
                                Figures.digits(4, creep.displacement())));
        row.add(Figures.words(estimate.flags(), ","));
        rows.add(row);
        if (creep != null) {
            addDetail(
                    "  fast rate",
                    List.of(NONE, NONE, Figures.withError(creep.fastRatePerSecond(), creep.fastRateError())));
        }
        AmplitudeDependence dependence = estimate.amplitudeDependence();
        if (dependence != null) {
            addDetail("  high amplitude", parameters(dependence.high()));
            addDetail("  low amplitude", parameters(dependence.low()));
        }
        addOtherModes(estimate);
    }

    private void addOtherModes(Estimate estimate) {
        estimate.modes().stream().skip(1).forEach(mode -> addDetail("+ mode", cells(mode)));
    }

    /** A tone's decay is set to zero, not measured. */
    private static boolean hasDecay(Mode mode) {
        return mode.oscillation().decayPerSecond() != 0;
    }

    private static List<String> cells(Mode mode) {
        Oscillation value = mode.oscillation();
        StandardErrors error = mode.errors();
        return List.of(
                Figures.withError(value.frequencyHz(), error.frequencyHz()),
                Figures.withError(value.periodSeconds(), error.periodSeconds()),
                hasDecay(mode) ? Figures.withError(value.decayPerSecond(), error.decayPerSecond()) : NONE,
                hasDecay(mode) ? Figures.withError(value.dampingRatio(), error.dampingRatio()) : NONE,
                Figures.withError(value.amplitude(), error.amplitude()));
    }

    private void addDetail(String label, List<String> numbers) {
        List<String> row = new ArrayList<>(List.of(label, ""));
        row.addAll(numbers);
        rows.add(row);
    }

    private static Equation equation(Estimate estimate) {
        AperiodicResponse creep = estimate.aperiodic();
        return creep == null
                ? Equation.of(estimate.mainMode().oscillation())
                : Equation.ofRates(creep.slowRatePerSecond(), creep.fastRatePerSecond());
    }

    private static List<String> parameters(Oscillation mode) {
        return List.of(
                Figures.digits(5, mode.frequencyHz()),
                Figures.digits(5, mode.periodSeconds()),
                Figures.digits(4, mode.decayPerSecond()),
                Figures.digits(4, mode.dampingRatio()),
                Figures.digits(4, mode.amplitude()));
    }

    private static String time(Timestamp time, Estimate event) {
        return Figures.time(time, event.end().secondsSince(event.start()));
    }
}
