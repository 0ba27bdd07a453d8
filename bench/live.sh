# shellcheck shell=bash
# For the benchmarks that run Ringdown's own commands side by side. What they start is stopped when they exit.

./ringdown --help >/dev/null
work=$(mktemp -d)
started=()

# The last started stops first, so that the job can still commit to its broker.
stop_all() {
  local index
  for ((index = ${#started[@]} - 1; index >= 0; index--)); do
    kill "${started[index]}" 2>/dev/null || true
    wait "${started[index]}" 2>/dev/null || true
  done
  rm -rf "$work"
}
trap stop_all EXIT

# start NAME COMMAND [OPTIONS]: the process id is then in $!.
start() {
  local log=$work/$1.log
  shift
  : >"$log"
  ./ringdown "$@" >>"$log" 2>&1 &
  started+=($!)
}

# require_alive NAME PID
require_alive() {
  kill -0 "$2" 2>/dev/null && return
  echo "The $1 has ended:" >&2
  tail "$work/$1.log" >&2
  exit 1
}

# await NAME TEXT: waits until the process started last has printed the text.
await() {
  until grep -q "$2" "$work/$1.log"; do
    require_alive "$1" "${started[${#started[@]} - 1]}"
    sleep 0.2
  done
}

start_broker() {
  start broker broker --port 0 --partitions 2
  await broker 'Kafka is listening'
  # shellcheck disable=SC2034 # For the script that sources this one.
  servers=$(sed -n 's/^Kafka is listening on //p' "$work/broker.log")
}
