# shellcheck shell=bash disable=SC2154 # The launcher's parts share their variables.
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

# A driver on the cluster prints there, and a standalone master reports no failure. So the run gets
# an id, and the index says what became of it.
submit_and_confirm() {
  local setting check=(info --index "$index" --output "${output:-table}")
  if [[ -z $run_id ]]; then
    run_id=submit-$(date -u +%Y%m%dT%H%M%SZ)-$$-$RANDOM
    args=("${args[0]}" --run-id "$run_id" "${args[@]:1}")
  fi
  for setting in "${confs[@]}"; do
    check+=(--conf "$setting")
  done
  "$@" "${args[@]}" >&2
  "$home/submit/kingpost" "${check[@]}" --run-id "$run_id" ||
    fail 1 "The run published nothing. The driver's log on the cluster says why."
}

run_on_cluster() {
  local command setting entry file jars=''
  find_spark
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
    command+=(--conf spark.standalone.submit.waitAppCompletion=true)
    submit_and_confirm "${command[@]}" "$(uri_of "$jar")"
  else
    exec "${command[@]}" "$(uri_of "$jar")" "${args[@]}"
  fi
}
