# For the Flink Kubernetes Operator. Set the image, the brokers and the storage; see docs/deploying.md.
apiVersion: flink.apache.org/v1beta1
kind: FlinkDeployment
metadata:
  name: ringdown
spec:
  image: &image ringdown-job:0.1.0
  flinkVersion: v2_2
  serviceAccount: flink
  flinkConfiguration:
    high-availability.type: kubernetes
    high-availability.storageDir: file:///var/lib/ringdown/ha
    execution.checkpointing.dir: file:///var/lib/ringdown/checkpoints
    execution.checkpointing.savepoint-dir: file:///var/lib/ringdown/savepoints
    execution.checkpointing.interval: 5s
    execution.checkpointing.incremental: "true"
    state.backend.type: rocksdb
    taskmanager.numberOfTaskSlots: "1"
    web.submit.enable: "false"
    metrics.reporter.prometheus.factory.class: org.apache.flink.metrics.prometheus.PrometheusReporterFactory
    metrics.reporter.prometheus.port: "9249"
  jobManager:
    replicas: 2
    resource: {cpu: 0.5, memory: 1600m}
  taskManager:
    resource: {cpu: 1, memory: 3072m}
  podTemplate:
    spec:
      enableServiceLinks: false
      securityContext: {runAsUser: 9999, runAsGroup: 9999, runAsNonRoot: true}
      # By default Kubernetes does not apply fsGroup to a ReadWriteMany volume.
      initContainers:
        - name: own-state
          image: *image
          command: [sh, -c, "chown 9999:9999 /var/lib/ringdown || echo 'Leaving the owner as it is.'"]
          securityContext:
            runAsUser: 0
            runAsNonRoot: false
            allowPrivilegeEscalation: false
            capabilities: {drop: [ALL], add: [CHOWN]}
          volumeMounts:
            - {name: state, mountPath: /var/lib/ringdown}
        - name: check-state
          image: *image
          command: [sh, -c, "test -w /var/lib/ringdown || { echo 'User 9999 cannot write to ringdown-state.'; exit 1; }"]
          volumeMounts:
            - {name: state, mountPath: /var/lib/ringdown}
      containers:
        - name: flink-main-container
          ports:
            - {name: metrics, containerPort: 9249}
          volumeMounts:
            - {name: state, mountPath: /var/lib/ringdown}
            - {name: settings, mountPath: /etc/ringdown/settings, readOnly: true}
            - {name: secrets, mountPath: /etc/ringdown/secrets, readOnly: true}
      volumes:
        - name: state
          persistentVolumeClaim: {claimName: ringdown-state}
        - name: settings
          configMap: {name: ringdown-settings}
        - name: secrets
          secret: {secretName: ringdown-kafka, optional: true}
  job:
    jarURI: local:///opt/flink/usrlib/ringdown-job.jar
    entryClass: dev.ringdown.cli.JobMain
    args: [--config=/etc/ringdown/settings/ringdown.yaml]
    parallelism: 2
    upgradeMode: savepoint
---
apiVersion: v1
kind: ConfigMap
metadata:
  name: ringdown-settings
data:
  ringdown.yaml: |
    bootstrap-servers: kafka:9092
    # With the key kafka-password in the Secret ringdown-kafka:
    # kafka-username: ringdown
    # kafka-password-file: /etc/ringdown/secrets/kafka-password
---
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: ringdown-state
spec:
  accessModes: [ReadWriteMany]
  resources:
    requests: {storage: 20Gi}
