package dev.ringdown.cli.analyze;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.ringdown.cli.terminal.Terminal;
import dev.ringdown.estimate.AperiodicResponse;
import dev.ringdown.estimate.Estimate;
import dev.ringdown.estimate.Mode;
import dev.ringdown.estimate.StandardErrors;
import dev.ringdown.oscillator.Equation;
import dev.ringdown.oscillator.Oscillation;
import dev.ringdown.report.Spreadsheet;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.Timestamp;
import dev.ringdown.vibration.Vibration;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Estimates as CSV with every digit, and a row for each mode. */
final class EstimateCsv {
    static final String HEADINGS = "unit,channel,kind,mode,start_s,end_s,time,method,"
            + "frequency_hz,frequency_hz_error,period_s,period_s_error,decay_rate_per_s,decay_rate_per_s_error,"
            + "damping_ratio,damping_ratio_error,amplitude,amplitude_error,phase_rad,phase_rad_error,"
            + "fast_rate_per_s,offset,noise_rms,r2,flags,"
            + "measured_in,velocity_rms_mm_s,iso_zone,acceleration_rms_m_s2,acceleration_peak_m_s2,crest_factor";

    private static final int ESTIMATE_COLUMNS = List.of(HEADINGS.split(",", -1)).indexOf("measured_in");

    private static final double ABSENT = Double.NaN;

    private EstimateCsv() {}

    /** The estimate's rows, without the last line end. */
    static String rows(Sensor sensor, Estimate estimate, Severity meanwhile) {
        List<List<String>> rows = new ArrayList<>();
        AperiodicResponse creep = estimate.aperiodic();
        if (creep != null) {
            rows.add(row(sensor, estimate, 1, parameters(creep)));
        }
        for (int i = 0; i < estimate.modes().size(); i++) {
            rows.add(row(sensor, estimate, i + 1, parameters(estimate.modes().get(i))));
        }
        return text(rows, meanwhile);
    }

    /** The row for all of a channel, which holds no mode. */
    static String overallRow(Sensor sensor, Severity severity) {
        Timestamp start = severity.overall().start();
        List<String> row = new ArrayList<>(List.of(
                asText(sensor.unit()),
                asText(sensor.channel()),
                "overall",
                "",
                start.toString(),
                severity.overall().end().toString(),
                start.isAbsolute() ? start.toInstant().toString() : ""));
        row.addAll(Collections.nCopies(ESTIMATE_COLUMNS - row.size(), ""));
        return text(List.of(row), severity);
    }

    private static String text(List<List<String>> rows, Severity severity) {
        Vibration vibration = severity.overall();
        List<String> last = List.of(
                asText(Objects.toString(severity.description().measuredIn(), "")),
                cell(vibration.velocityMmPerSecond()),
                Objects.toString(severity.zone(), ""),
                cell(vibration.accelerationRms()),
                cell(vibration.accelerationPeak()),
                cell(vibration.crestFactor()));
        StringWriter text = new StringWriter();
        try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text)) {
            rows.forEach(row ->
                    csv.writeRecord(Stream.concat(row.stream(), last.stream()).toList()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString().stripTrailing();
    }

    private static String cell(double value) {
        return Double.isFinite(value) ? Double.toString(value) : "";
    }

    private static List<String> row(Sensor sensor, Estimate estimate, int mode, DoubleStream parameters) {
        List<String> row = new ArrayList<>(List.of(
                asText(sensor.unit()),
                asText(sensor.channel()),
                Figures.word(estimate.kind()),
                Integer.toString(mode),
                estimate.start().toString(),
                estimate.end().toString(),
                estimate.start().isAbsolute() ? estimate.start().toInstant().toString() : "",
                Figures.word(estimate.method())));
        var quality = estimate.quality();
        DoubleStream.concat(parameters, DoubleStream.of(quality.offset(), quality.noiseRms(), quality.r2()))
                .forEach(value -> row.add(cell(value)));
        row.add(Figures.words(estimate.flags(), " "));
        return row;
    }

    private static DoubleStream parameters(Mode mode) {
        Oscillation value = mode.oscillation();
        StandardErrors error = mode.errors();
        return DoubleStream.of(
                value.frequencyHz(),
                error.frequencyHz(),
                value.periodSeconds(),
                error.periodSeconds(),
                value.decayPerSecond(),
                error.decayPerSecond(),
                value.dampingRatio(),
                error.dampingRatio(),
                value.amplitude(),
                error.amplitude(),
                value.phaseRad(),
                error.phaseRad(),
                ABSENT);
    }

    private static DoubleStream parameters(AperiodicResponse creep) {
        return DoubleStream.of(
                ABSENT,
                ABSENT,
                ABSENT,
                ABSENT,
                creep.slowRatePerSecond(),
                creep.slowRateError(),
                Equation.ofRates(creep.slowRatePerSecond(), creep.fastRatePerSecond())
                        .dampingRatio(),
                ABSENT,
                creep.displacement(),
                ABSENT,
                ABSENT,
                ABSENT,
                creep.fastRatePerSecond());
    }

    private static String asText(String name) {
        return Spreadsheet.asText(Terminal.printable(name));
    }
}
