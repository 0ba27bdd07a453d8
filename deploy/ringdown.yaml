# Settings for every command and for the job jar: pass --config FILE, or set RINGDOWN_CONFIG.
# Each key is an option's name; see 'ringdown COMMAND --help'. docker-compose.yml runs on this file.
bootstrap-servers: kafka:9092
topic-prefix: ringdown

# For a broker with TLS and SASL:
# kafka-username: ringdown
# kafka-password-file: /etc/ringdown/secrets/kafka-password
# kafka-sasl-mechanism: SCRAM-SHA-512

run:
  # A folder that the JobManager and every TaskManager share. A cluster with its own
  # execution.checkpointing.dir needs none.
  state-dir: /var/lib/ringdown

console:
  host: 0.0.0.0 # Inside its container. This requires a token, in RINGDOWN_TOKEN or a token-file.
  alertmanager: [http://alertmanager:9093]

bridge:
  mqtt: mqtt://mosquitto:1883
  subscribe: ["sensors/#"]
  mapping: /etc/ringdown/mapping.yaml

simulate:
  units: 12
  fault: ["cabinet-1/A1:worn-damper:150"]
