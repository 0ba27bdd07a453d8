# The pipeline's own health. The fleet's anomalies go from the console straight to Alertmanager.
groups:
  - name: ringdown-pipeline
    rules:
      - alert: RingdownJobDown
        expr: absent(flink_jobmanager_job_numRestarts{job_name="Ringdown"})
        for: 2m
        labels: {service: ringdown-pipeline, severity: critical}
        annotations:
          summary: No JobManager reports the job, so the fleet is not being watched.
      - alert: RingdownNotCommitting
        expr: sum(changes(flink_jobmanager_job_numberOfCompletedCheckpoints{job_name="Ringdown"}[5m])) == 0
        for: 2m
        labels: {service: ringdown-pipeline, severity: critical}
        annotations:
          summary: No checkpoint has completed for 5 minutes, so no output is committed. See the job's exceptions and the broker.
      - alert: RingdownRestarting
        expr: sum(increase(flink_jobmanager_job_numRestarts{job_name="Ringdown"}[15m])) > 3
        for: 1m
        labels: {service: ringdown-pipeline, severity: warning}
        annotations:
          summary: The job keeps restarting. See its exceptions on the Flink page.
      - alert: RingdownNoInput
        expr: sum(changes(flink_taskmanager_job_task_operator_ringdown_messagesUsed{job_name="Ringdown"}[5m])) == 0
        for: 5m
        labels: {service: ringdown-pipeline, severity: warning}
        annotations:
          summary: The job has used no message for 10 minutes. See the producers and the rejected topic.
      - alert: RingdownFallingBehind
        expr: |
          sum(flink_taskmanager_job_task_operator_pendingRecords{job_name="Ringdown"}) > 10000
          and sum(deriv(flink_taskmanager_job_task_operator_pendingRecords{job_name="Ringdown"}[5m])) > 0
        for: 10m
        labels: {service: ringdown-pipeline, severity: warning}
        annotations:
          summary: The backlog of samples keeps growing. Raise the parallelism.
      - alert: RingdownStalled
        expr: max(flink_taskmanager_job_task_operator_ringdown_secondsBehind{job_name="Ringdown"}) > 60
        for: 1m
        labels: {service: ringdown-pipeline, severity: warning}
        annotations:
          summary: Some results are over a minute late. If queuedSensors is high, many sensors woke together, so spread their waking or raise the parallelism. If not, see the backlog and the broker.
      - alert: RingdownOverloaded
        expr: |
          sum(delta(flink_taskmanager_job_task_operator_ringdown_samplesPassedOver{job_name="Ringdown"}[5m]))
          / sum(delta(flink_taskmanager_job_task_operator_ringdown_samples{job_name="Ringdown"}[5m]) > 0) > 0.01
        for: 10m
        labels: {service: ringdown-pipeline, severity: warning}
        annotations:
          summary: Over 1% of the samples are not analysed, because some sensors need more than their share of work. Their anomaly is sensor_overloaded.
      - alert: RingdownRejectingInput
        expr: |
          sum(delta(flink_taskmanager_job_task_operator_ringdown_messagesRejected{job_name="Ringdown"}[5m])) > 0
          and sum(delta(flink_taskmanager_job_task_operator_ringdown_messagesRejected{job_name="Ringdown"}[5m])) > 0.05 * sum(delta(flink_taskmanager_job_task_operator_ringdown_messagesUsed{job_name="Ringdown"}[5m]))
        for: 10m
        labels: {service: ringdown-pipeline, severity: warning}
        annotations:
          summary: More than one message is rejected for every 20 used. The console shows the reasons.
      - alert: RingdownConsoleDown
        expr: absent(up{job="ringdown-console"} == 1)
        for: 2m
        labels: {service: ringdown-pipeline, severity: critical}
        annotations:
          summary: The console does not answer, so anomalies are not forwarded.
      - alert: RingdownConsoleWithoutKafka
        expr: max(ringdown_console_state{state=~"connecting|broker_down"}) == 1
        for: 2m
        labels: {service: ringdown-pipeline, severity: critical}
        annotations:
          summary: The console cannot read Kafka, so its view and its alerts are out of date.
      - alert: RingdownDeliveriesFailing
        expr: sum by (destination) (rate(ringdown_console_deliveries_total{outcome!="delivered"}[2m])) > 0
        for: 5m
        labels: {service: ringdown-pipeline, severity: warning}
        annotations:
          summary: The console cannot deliver anomalies to {{ $labels.destination }}.
