# shellcheck shell=bash disable=SC2034,SC2154 # The launcher's parts share their variables.
# Hands a command to spark-submit.

find_spark() {
  submit=$(type -P "${SPARK_HOME:+$SPARK_HOME/bin/}spark-submit") ||
    fail 2 "--master $master needs spark-submit. Set SPARK_HOME, or put spark-submit on PATH."
  local core=("${SPARK_HOME:-${submit%/*}/..}"/jars/spark-core_*.jar)
  spark_line=4
  if [[ -f ${core[0]} ]]; then
    [[ ${core[0]##*-} != 3.* ]] || spark_line=3
  elif [[ $("$submit" --version 2>&1) == *'   version 3.'* ]]; then
    spark_line=3
  fi
}

# spark-submit takes its lists of files as URIs.
uri_of() {
  local path=${1//%/%25}
  path=${path// /%20}
  path=${path//,/%2C}
  printf 'file:%s' "${path//#/%23}"
}

# These reach spark-submit's own JVM, which in client mode is the driver.
add_client_options() {
  local options
  options=-Dlog4j2.configurationFile=$(uri_of "$home/conf/log4j2.properties")
  export SPARK_SUBMIT_OPTS="$options $SPARK_SUBMIT_OPTS $KINGPOST_JAVA_OPTS"
}

# A standalone worker of Spark 3.5 starts a driver without the options that Spark needs on Java 17.
open_jdk_to_driver() {
  local jvm_options=()
  add_options spark
  submit_args+=(--driver-java-options "${jvm_options[*]} $driver_options")
}

# A driver on the cluster prints there, and no cluster manager reports its exit code. So the run gets
# an id, and the index says what became of it: it has that run's snapshot, or the driver's note.
submit_and_confirm() {
  local name
  name=submit-$(date -u +%Y%m%dT%H%M%SZ)-$$-$RANDOM
  [[ $index == /* || $index == *:/* ]] ||
    fail 2 "--deploy-mode cluster needs --index as a URI or an absolute path."
  if [[ -z $run_id ]]; then
    run_id=$name
    args=("${args[0]}" --run-id "$run_id" "${args[@]:1}")
  fi
  # A standalone master's REST gateway would not wait for the driver.
  "$@" --conf "spark.kingpost.note=$name" \
    --conf spark.master.rest.enabled=false --conf spark.standalone.submit.waitAppCompletion=true \
    "$(uri_of "$jar")" "${args[@]}" >&2 || true
  args=(info --index "$index" --run-id "$run_id" --output "${output:-table}")
  main+=\$Confirmation
  mode=search deploy_mode='' driver_memory='' extra_jars='' submit_args=()
  KINGPOST_JAVA_OPTS+=" -Dspark.kingpost.note=$name"
  run_here
}

run_on_cluster() {
  local command setting entry file jars=''
  find_spark
  if [[ $deploy_mode == cluster ]]; then
    main=io.kingpost.cli.RemoteDriver
    [[ $spark_line != 3 || $master != spark:* ]] || open_jdk_to_driver
  fi
  command=("$submit" --class "$main" --master "$master" --name "kingpost ${args[0]}")
  read_spark_defaults
  for setting in "${spark_defaults[@]}" "${confs[@]}"; do
    command+=(--conf "$setting")
  done
  for file in "$lib/graphframes-spark$spark_line"/*.jar; do
    jars+=,$(uri_of "$file")
  done
  # Executors read the input and write the index, so they need the connectors too.
  while IFS= read -r -d : entry; do
    [[ $entry == /* ]] || entry=$PWD/$entry
    if [[ $entry == */\* ]]; then set -- "${entry%\*}"*.jar; else set -- "$entry"; fi
    for file; do
      [[ ! -f $file ]] || jars+=,$(uri_of "$file")
    done
  done <<<"$KINGPOST_CLASSPATH:"
  command+=(--jars "${jars#,}$extra_jars" "${submit_args[@]}")
  add_client_options
  if [[ $deploy_mode == cluster ]]; then
    submit_and_confirm "${command[@]}"
  else
    exec "${command[@]}" "$(uri_of "$jar")" "${args[@]}"
  fi
}
