# shellcheck shell=bash disable=SC2154 # The launcher's parts share their variables.
# Runs a command in a JVM on this machine, with the least class path that serves it.

# Adds the options of a file in conf/, but for those that would make the JVM refuse or complain.
add_options() {
  local option chosen="$KINGPOST_JAVA_OPTS $JAVA_TOOL_OPTIONS $JDK_JAVA_OPTIONS $_JAVA_OPTIONS"
  local collector='-XX:\+Use(Serial|Parallel|G1|Z|Shenandoah|Epsilon)GC'
  while read -r option || [[ -n $option ]]; do
    case $option in
      '' | '#'*) continue ;;
      -XX:+Use*GC) [[ ! $chosen =~ $collector ]] || continue ;;
      -XX:+UseTransparentHugePages) has_huge_pages || continue ;;
    esac
    jvm_options+=("$option")
  done <"$home/conf/$1-jvm.options"
}

has_huge_pages() {
  local setting=/sys/kernel/mm/transparent_hugepage/enabled
  [[ -r $setting && $(<"$setting") != *'[never]'* ]]
}

names_remote_location() {
  local arg uri='^(--[a-z-]+=)?([A-Za-z][A-Za-z0-9+.-]+):/'
  for arg in "${args[@]}"; do
    [[ $arg =~ $uri && ${BASH_REMATCH[2]} != file ]] && return
  done
  return 1
}

# S3A and other connectors take Commons, Jackson and Guava from the Hadoop around them.
add_hadoop() {
  local file
  for file in "$lib"/spark/{hadoop-client,slf4j-api,log4j,jcl-over,commons,jackson,guava,failureaccess,snappy}-*.jar; do
    class_path+=:$file
  done
  # Hadoop looks for its native library, of which Java 24 and later would warn.
  jvm_options+=(--enable-native-access=ALL-UNNAMED)
}

add_spark() {
  # The archive needs the jars in the same order under every locale.
  local setting LC_ALL=C
  printf -v spark_path ':%s' "$lib"/spark/*.jar
  spark_path=${spark_path#:}
  class_path=$spark_path:$jar
  add_options spark
  read_spark_settings "$home/conf/spark-defaults.conf"
  for setting in "${spark_settings[@]}"; do
    jvm_options+=("-D$setting")
  done
  use_spark_archive
}

# With no cluster, the driver is this JVM and there are no executors to size.
apply_submit_options() {
  local option
  [[ $deploy_mode != cluster ]] || fail 2 "--deploy-mode cluster needs a --master that names one."
  # To Spark, a size with no unit is in mebibytes.
  [[ $driver_memory != *[0-9] ]] || driver_memory+=m
  [[ -z $driver_memory ]] || jvm_options+=("-Xmx${driver_memory%[bB]}")
  extra_jars=${extra_jars//,file:/,}
  class_path+=${extra_jars//,/:}
  for option in "${submit_args[@]}"; do
    case $option in
      --deploy-mode | --driver-memory) ;;
      --*) say "$option is ignored, because this command runs on no cluster." ;;
    esac
  done
}

run_here() {
  local setting command conf_args=() user_options=()
  jvm_options=("-Dkingpost.home=$home" "-Dlog4j2.configurationFile=$home/conf/log4j2.properties")
  class_path=$jar class_list=
  add_options common
  if [[ $mode == search ]]; then add_options search; else add_options build; fi
  [[ $mode != build ]] || add_options threads
  if [[ $mode == spark ]]; then
    add_spark
  else
    use_application_archive
    if names_remote_location; then add_hadoop; fi
  fi
  apply_submit_options
  class_path+=${HADOOP_CONF_DIR:+:$HADOOP_CONF_DIR}${KINGPOST_CLASSPATH:+:$KINGPOST_CLASSPATH}
  for setting in "${confs[@]}"; do
    conf_args+=(--conf "$setting")
  done
  read -r -d '' -a user_options <<<"$KINGPOST_JAVA_OPTS" || true
  command=("$java" "${jvm_options[@]}" "${user_options[@]}" -cp "$class_path" "$main"
    "${args[@]:0:1}" "${conf_args[@]}" "${args[@]:1}")
  [[ -z $class_list ]] || record_spark_run "${command[@]}"
  exec "${command[@]}"
}
