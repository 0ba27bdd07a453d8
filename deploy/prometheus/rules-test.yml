# promtool test rules rules-test.yml
rule_files: [rules.yml]
evaluation_interval: 1m
tests:
  - name: one restart, one failed delivery and a shrinking backlog are healthy
    interval: 1m
    input_series:
      - series: flink_jobmanager_job_numRestarts{job_name="Ringdown"}
        values: 0x10 1x20
      - series: flink_jobmanager_job_numberOfCompletedCheckpoints{job_name="Ringdown"}
        values: 0+12x30
      - series: flink_taskmanager_job_task_operator_ringdown_messagesUsed{job_name="Ringdown"}
        values: 0+1000x30
      - series: flink_taskmanager_job_task_operator_ringdown_messagesRejected{job_name="Ringdown"}
        values: 0+1x30
      - series: flink_taskmanager_job_task_operator_pendingRecords{job_name="Ringdown"}
        values: 900000-20000x30
      - series: flink_taskmanager_job_task_operator_ringdown_secondsBehind{job_name="Ringdown"}
        values: 1x23 70 1x6
      - series: flink_taskmanager_job_task_operator_ringdown_samples{job_name="Ringdown"}
        values: 0+100000x30
      - series: flink_taskmanager_job_task_operator_ringdown_samplesPassedOver{job_name="Ringdown"}
        values: 0+100x30
      - series: up{job="ringdown-console"}
        values: 1x30
      - series: ringdown_console_state{state="broker_down"}
        values: 0x30
      - series: ringdown_console_deliveries_total{destination="webhook-1",outcome="failed"}
        values: 0x10 1x20
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 25m
        exp_samples: []
  - name: nothing answers
    interval: 1m
    input_series:
      - series: up{job="ringdown-console"}
        values: 0x30
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 25m
        exp_samples:
          - {labels: '{alertname="RingdownJobDown"}', value: 1}
          - {labels: '{alertname="RingdownConsoleDown"}', value: 1}
  - name: the broker is down
    interval: 1m
    input_series:
      - series: up{job="ringdown-console"}
        values: 1x30
      - series: flink_jobmanager_job_numRestarts{job_name="Ringdown"}
        values: 0+1x30
      - series: flink_jobmanager_job_numberOfCompletedCheckpoints{job_name="Ringdown"}
        values: 40x30
      - series: flink_taskmanager_job_task_operator_ringdown_messagesUsed{job_name="Ringdown"}
        values: 500x30
      - series: ringdown_console_state{state="broker_down"}
        values: 1x30
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 25m
        exp_samples:
          - {labels: '{alertname="RingdownNotCommitting"}', value: 1}
          - {labels: '{alertname="RingdownRestarting"}', value: 1}
          - {labels: '{alertname="RingdownNoInput"}', value: 1}
          - {labels: '{alertname="RingdownConsoleWithoutKafka"}', value: 1}
  - name: overload, bad input and a dead webhook
    interval: 1m
    input_series:
      - series: up{job="ringdown-console"}
        values: 1x30
      - series: flink_jobmanager_job_numRestarts{job_name="Ringdown"}
        values: 0x30
      - series: flink_taskmanager_job_task_operator_ringdown_messagesUsed{job_name="Ringdown"}
        values: 0+1000x30
      - series: flink_taskmanager_job_task_operator_ringdown_messagesRejected{job_name="Ringdown"}
        values: 0+100x30
      - series: flink_taskmanager_job_task_operator_pendingRecords{job_name="Ringdown"}
        values: 0+5000x30
      - series: ringdown_console_deliveries_total{destination="webhook-1",outcome="failed"}
        values: 0+6x30
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 25m
        exp_samples:
          - {labels: '{alertname="RingdownFallingBehind"}', value: 1}
          - {labels: '{alertname="RingdownRejectingInput"}', value: 1}
          - {labels: '{alertname="RingdownDeliveriesFailing"}', value: 1}
  - name: a crowd wakes on one subtask with no backlog, and a press is partly passed over
    interval: 1m
    input_series:
      - series: up{job="ringdown-console"}
        values: 1x30
      - series: flink_jobmanager_job_numRestarts{job_name="Ringdown"}
        values: 0x30
      - series: flink_taskmanager_job_task_operator_pendingRecords{job_name="Ringdown"}
        values: 0x30
      - series: flink_taskmanager_job_task_operator_ringdown_secondsBehind{job_name="Ringdown",subtask_index="0"}
        values: 1x30
      - series: flink_taskmanager_job_task_operator_ringdown_secondsBehind{job_name="Ringdown",subtask_index="1"}
        values: 1x21 10+60x8
      - series: flink_taskmanager_job_task_operator_ringdown_samples{job_name="Ringdown"}
        values: 0+100000x30
      - series: flink_taskmanager_job_task_operator_ringdown_samplesPassedOver{job_name="Ringdown"}
        values: 0+5000x30
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 25m
        exp_samples:
          - {labels: '{alertname="RingdownStalled"}', value: 1}
          - {labels: '{alertname="RingdownOverloaded"}', value: 1}
