# shellcheck shell=bash disable=SC2034,SC2154 # The launcher's parts share their variables.
# Follows a driver that runs on the cluster. It prints there, and no cluster manager reports its exit
# code. So the run gets an id, and the index says what became of it; see the class RemoteDriver.

# submit_and_confirm SPARK_SUBMIT OPTION...
submit_and_confirm() {
  local note child
  note=spark.kingpost.note=submit-$(date -u +%Y%m%dT%H%M%SZ)-$$-$RANDOM
  [[ $index == /* || $index == *:/* ]] ||
    fail 2 "--deploy-mode cluster needs --index as a URI or an absolute path."
  if [[ -z $run_id ]]; then
    run_id=${note#*=}
    args=("${args[0]}" --run-id "$run_id" "${args[@]:1}")
  fi
  trap stop_driver INT TERM
  # A standalone master's REST gateway would not wait for the driver.
  "$@" --conf "$note" \
    --conf spark.master.rest.enabled=false --conf spark.standalone.submit.waitAppCompletion=true \
    "$(uri_of "$jar")" "${args[@]}" >&2 &
  child=$!
  wait "$child" || true
  trap - INT TERM
  reach_index Confirmation
}

# Ending spark-submit leaves the driver running.
stop_driver() {
  # Whoever sent the signal may send another, and may no longer read what is printed.
  trap '' INT TERM PIPE
  kill "$child" 2>/dev/null || true
  reach_index Stop
}

# reach_index CLASS: runs that class of RemoteDriver on this machine, and exits as it does. It goes
# through spark-submit, and so has the driver's jars, packages, settings and credentials.
reach_index() {
  local answer printed code=0
  answer=$(mktemp)
  main=io.kingpost.cli.RemoteDriver\$$1
  args=(info --index "$index" --run-id "$run_id" --output "${output:-table}" --status-file "$answer")
  printed=$("$submit" --class "$main" --master local --deploy-mode client --driver-memory 512m \
    "${shared_args[@]}" "${access_args[@]}" --conf "$note" "$(uri_of "$jar")" "${args[@]}") || code=$?
  if [[ ! -s $answer ]]; then
    code=0
    (reach_index_without_spark) || code=$?
  elif ((code == 0)); then
    # Ivy, which fetches --packages, prints lines of its own.
    grep -v '^:: ' <<<"$printed"
  fi
  if [[ -n $status_file && -s $answer ]]; then
    write_status <"$answer"
  fi
  rm -f "$answer"
  exit "$code"
}

# For when spark-submit starts no JVM here, as with driver options that only fit the cluster.
reach_index_without_spark() {
  local setting
  if [[ -r $properties_file ]]; then
    read_spark_settings "$properties_file"
    for setting in "${spark_settings[@]}"; do
      [[ $setting != spark.hadoop.* ]] || confs=("$setting" "${confs[@]}")
    done
  fi
  mode=search deploy_mode='' driver_memory='' submit_args=()
  KINGPOST_JAVA_OPTS+=" -D$note"
  run_here
}
