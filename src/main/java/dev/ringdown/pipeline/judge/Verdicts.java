package dev.ringdown.pipeline.judge;

import dev.ringdown.diagnosis.Diagnosis;
import dev.ringdown.health.Anomaly;
import dev.ringdown.health.BaselineView;
import dev.ringdown.health.ConditionView;
import dev.ringdown.health.SensorHealth;
import dev.ringdown.health.story.Alert;
import dev.ringdown.signal.Timestamp;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Collects what the rules say of one observation. */
final class Verdicts implements SensorHealth.Listener {
    final List<Alert> alerts = new ArrayList<>(0);
    final List<ConditionView> conditions = new ArrayList<>(0);

    /** Null unless a waveform's status is due. */
    @Nullable
    List<BaselineView> baselines;

    @Nullable
    Diagnosis diagnosis;

    private final SensorHealth health;

    Verdicts(SensorHealth health) {
        this.health = health;
    }

    @Override
    public void anomaly(Anomaly anomaly) {
        alerts.add(Alert.of(anomaly, health.description()));
    }

    @Override
    public void ongoing(Anomaly anomaly) {
        alerts.add(Alert.of(anomaly, health.description()).asOngoing());
    }

    @Override
    public void diagnosed(Diagnosis latest) {
        diagnosis = latest;
    }

    @Override
    public void baselines(Timestamp at, List<BaselineView> latest) {
        baselines = latest;
    }

    @Override
    public void condition(ConditionView view) {
        conditions.add(view);
    }
}
