package dev.ringdown.cli.analyze;

import dev.ringdown.estimate.AveragedSpectrum;
import dev.ringdown.estimate.Estimate;
import dev.ringdown.estimate.Explanation;
import dev.ringdown.estimate.Level;
import dev.ringdown.report.Report;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.SensorFrame;

/** Fills the HTML report. */
record ReportFindings(Report report) implements Findings {
    @Override
    public void described(String line) {
        report.note(line);
    }

    @Override
    public void began(Sensor sensor) {
        report.newStretch(sensor);
    }

    @Override
    public void samples(SensorFrame samples) {
        report.samples(samples);
    }

    @Override
    public void estimated(Sensor sensor, Estimate estimate) {
        report.estimated(sensor, estimate);
    }

    @Override
    public boolean wantsExplanations() {
        return true;
    }

    @Override
    public void explained(Sensor sensor, Explanation explanation) {
        report.explained(sensor, explanation);
    }

    @Override
    public void measured(Sensor sensor, Level level) {
        report.measured(sensor, level);
    }

    @Override
    public void averaged(Sensor sensor, AveragedSpectrum spectrum) {
        report.averaged(sensor, spectrum);
    }

    @Override
    public void foundNothing(Sensor sensor, String reason) {
        report.noEstimate(sensor, reason);
    }
}
