# shellcheck shell=bash disable=SC2034,SC2154 # The launcher's parts share their variables.
# Hands a command to spark-submit.

find_spark() {
  submit=$(type -P "${SPARK_HOME:+$SPARK_HOME/bin/}spark-submit") ||
    fail 2 "--master $master needs spark-submit. Set SPARK_HOME, or put spark-submit on PATH."
}

is_spark_3() {
  local core=("${SPARK_HOME:-${submit%/*}/..}"/jars/spark-core_*.jar)
  if [[ -f ${core[0]} ]]; then
    [[ ${core[0]##*-} == 3.* ]]
  else
    [[ $("$submit" --version 2>&1) == *'   version 3.'* ]]
  fi
}

# spark-submit takes its lists of files as URIs.
uri_of() {
  local path=${1//%/%25}
  path=${path// /%20}
  path=${path//,/%2C}
  printf 'file:%s' "${path//#/%23}"
}

# These reach spark-submit's own JVM, which in client mode is the driver. spark-submit overrides any
# -Xmx with the driver's memory, so that one goes as --driver-memory, in either deploy mode.
add_client_options() {
  local option options heap='' user_options=()
  options="-Dlog4j2.configurationFile=$(uri_of "$home/conf/log4j2.properties") $SPARK_SUBMIT_OPTS"
  read -r -d '' -a user_options <<<"$KINGPOST_JAVA_OPTS" || true
  for option in "${user_options[@]}"; do
    case $option in
      -Xmx*[0-9]) heap=$((${option#-Xmx} / 1024))k ;;
      -Xmx*) heap=${option#-Xmx} ;;
      *) options+=" $option" ;;
    esac
  done
  export SPARK_SUBMIT_OPTS=$options
  [[ -z $heap ]] || submit_args+=(--driver-memory "$heap")
}

# A standalone worker of Spark 3.5 starts a driver without the options that Spark needs on Java 17.
open_jdk_to_driver() {
  local jvm_options=(--add-opens=java.base/sun.security.action=ALL-UNNAMED)
  add_options spark
  submit_args+=(--driver-java-options "${jvm_options[*]} $driver_options")
}

run_on_cluster() {
  local command setting entry file jars='' shared_args=()
  [[ ! -f $status_file || -L $status_file ]] || rm -f -- "$status_file"
  find_spark
  if [[ $deploy_mode == cluster ]]; then
    main=io.kingpost.cli.RemoteDriver
    if [[ $master == spark:* ]] && is_spark_3; then open_jdk_to_driver; fi
  fi
  read_spark_settings "$home/conf/spark-defaults.conf"
  for setting in "${spark_settings[@]}" "${confs[@]}"; do
    shared_args+=(--conf "$setting")
  done
  # Executors read the input and write the index, so they need the connectors too.
  while IFS= read -r -d : entry; do
    [[ $entry == /* ]] || entry=$PWD/$entry
    if [[ $entry == */\* ]]; then set -- "${entry%\*}"*.jar; else set -- "$entry"; fi
    for file; do
      [[ ! -f $file ]] || jars+=,$(uri_of "$file")
    done
  done <<<"$KINGPOST_CLASSPATH:"
  jars+=$extra_jars
  [[ -z $jars ]] || shared_args+=(--jars "${jars#,}")
  add_client_options
  command=("$submit" --class "$main" --master "$master" --name "kingpost ${args[0]}"
    "${shared_args[@]}" "${submit_args[@]}")
  if [[ $deploy_mode == cluster ]]; then
    submit_and_confirm "${command[@]}"
  else
    exec "${command[@]}" "$(uri_of "$jar")" "${args[@]}"
  fi
}
