# The whole system on one machine, with a simulated fleet. See docs/deploying.md.
#   echo "RINGDOWN_TOKEN=$(openssl rand -hex 16)" > .env
#   docker-compose up --build -d

# Each service has its own tag, since two builds of one tag can collide. They share their layers.
x-flink: &flink
  build: {context: ., dockerfile: deploy/Dockerfile, target: job}
  restart: unless-stopped
  environment:
    # standalone-job would take --config for short of its own --configDir.
    RINGDOWN_CONFIG: /etc/ringdown/ringdown.yaml
    FLINK_PROPERTIES: |
      jobmanager.rpc.address: jobmanager
      taskmanager.numberOfTaskSlots: 1
      parallelism.default: 2
      execution.checkpointing.interval: 5s
      heartbeat.interval: 3s
      heartbeat.timeout: 20s
      web.submit.enable: false
      metrics.reporter.prometheus.factory.class: org.apache.flink.metrics.prometheus.PrometheusReporterFactory
      metrics.reporter.prometheus.port: 9249
  volumes:
    - ./deploy/ringdown.yaml:/etc/ringdown/ringdown.yaml:ro
    - state:/var/lib/ringdown

x-ringdown: &ringdown
  build: {context: ., dockerfile: deploy/Dockerfile, target: cli}
  restart: unless-stopped
  volumes:
    - ./deploy/ringdown.yaml:/etc/ringdown/ringdown.yaml:ro
  depends_on:
    kafka: {condition: service_healthy}

services:
  kafka:
    image: apache/kafka:4.2.0
    restart: unless-stopped
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: INSIDE://:9092,HOST://:19092,CONTROLLER://localhost:9093
      KAFKA_ADVERTISED_LISTENERS: INSIDE://kafka:9092,HOST://127.0.0.1:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: INSIDE:PLAINTEXT,HOST:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: INSIDE
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_NUM_PARTITIONS: 4
      KAFKA_LOG_RETENTION_HOURS: 24
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: 0
    ports: ["127.0.0.1:9092:19092"]
    volumes: ["kafka:/var/lib/kafka/data"]
    healthcheck:
      test: [CMD, /opt/kafka/bin/kafka-broker-api-versions.sh, --bootstrap-server, "kafka:9092"]
      interval: 15s
      timeout: 15s
      start_period: 60s

  # In application mode the JobManager starts the job, so starting the services twice cannot run two.
  jobmanager:
    <<: *flink
    image: ringdown-jobmanager:0.1.0
    command: [standalone-job, --job-classname, dev.ringdown.cli.JobMain]
    ports: ["127.0.0.1:8081:8081"]
    depends_on:
      kafka: {condition: service_healthy}
    healthcheck:
      test: [CMD-SHELL, "wget -qO- http://localhost:8081/jobs | grep -q RUNNING"]
      interval: 10s
      timeout: 5s
      start_period: 120s

  taskmanager:
    <<: *flink
    image: ringdown-taskmanager:0.1.0
    command: [taskmanager]
    scale: 2
    depends_on:
      jobmanager: {condition: service_started}
    healthcheck:
      test: [CMD, wget, -qO, /dev/null, "http://localhost:9249/"]
      interval: 10s
      timeout: 5s
      start_period: 60s

  # It has no port to check; RingdownNoInput fires if it stops sending.
  simulator:
    <<: *ringdown
    image: ringdown-simulator:0.1.0
    command: [simulate, --config=/etc/ringdown/ringdown.yaml]

  mosquitto:
    image: eclipse-mosquitto:2.0.22
    restart: unless-stopped
    ports: ["127.0.0.1:1883:1883"]
    volumes:
      - ./deploy/mosquitto.conf:/mosquitto/config/mosquitto.conf:ro
      - mosquitto:/mosquitto/data

  bridge:
    <<: *ringdown
    image: ringdown-bridge:0.1.0
    command: [bridge, --config=/etc/ringdown/ringdown.yaml]
    volumes:
      - ./deploy/ringdown.yaml:/etc/ringdown/ringdown.yaml:ro
      - ./examples/mappings/microcontroller.yaml:/etc/ringdown/mapping.yaml:ro

  console:
    <<: *ringdown
    image: ringdown-console:0.1.0
    command: [console, --config=/etc/ringdown/ringdown.yaml]
    environment:
      RINGDOWN_TOKEN: ${RINGDOWN_TOKEN:?put RINGDOWN_TOKEN in .env, as the top of docker-compose.yml shows}
    ports: ["127.0.0.1:8470:8470"]
    healthcheck:
      test: [CMD, wget, -qO, /dev/null, "http://localhost:8470/healthz"]
      interval: 10s
      timeout: 5s
      start_period: 60s

  prometheus:
    image: prom/prometheus:v3.5.0
    restart: unless-stopped
    # Prometheus reads the console's token only from a file.
    entrypoint: [/bin/sh, -c]
    command:
      - >-
        umask 077 && printf %s "$$RINGDOWN_TOKEN" > /tmp/console-token &&
        exec prometheus --config.file=/etc/prometheus/prometheus.yml --storage.tsdb.path=/prometheus
    environment:
      RINGDOWN_TOKEN: ${RINGDOWN_TOKEN:?put RINGDOWN_TOKEN in .env, as the top of docker-compose.yml shows}
    ports: ["127.0.0.1:9090:9090"]
    volumes:
      - ./deploy/prometheus:/etc/prometheus:ro
      - prometheus:/prometheus
    healthcheck:
      test: [CMD, wget, -qO, /dev/null, "http://localhost:9090/-/ready"]
      interval: 10s
      timeout: 5s

  alertmanager:
    image: prom/alertmanager:v0.28.1
    restart: unless-stopped
    ports: ["127.0.0.1:9093:9093"]
    volumes:
      - ./deploy/alertmanager.yml:/etc/alertmanager/alertmanager.yml:ro
      - alertmanager:/alertmanager
    healthcheck:
      test: [CMD, wget, -qO, /dev/null, "http://localhost:9093/-/ready"]
      interval: 10s
      timeout: 5s

volumes:
  kafka:
  mosquitto:
  state:
  prometheus:
  alertmanager:
