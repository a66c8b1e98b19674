# shellcheck shell=bash disable=SC2034,SC2154 # The launcher's parts share their variables.
# Decides how a command runs, and takes spark-submit's options out of its arguments. Sets:
#   mode         search (also all else that needs little memory), build, spark or cluster
#   args         the command's own arguments
#   confs        the values of --conf, which are no longer in args
#   submit_args  the other options for spark-submit
#   access_args  those of them that decide how a JVM reaches the stores

read_arguments() {
  args=() confs=() submit_args=() access_args=()
  mode=search master='' engine=spark deploy_mode='' driver_memory='' extra_jars='' run_id=''
  driver_options='' properties_file=''
  find_status_file "$@"
  case $1 in
    build | compact | update) read_writer_arguments "$@" ;;
    *) args=("$@") ;;
  esac
  case $1 in verify | export | diff) mode=build ;; esac
}

find_status_file() {
  status_file=''
  while (($#)) && [[ $1 != -- ]]; do
    case $1 in
      --status-file) status_file=$2 ;;
      --status-file=*) status_file=${1#*=} ;;
    esac
    shift
  done
}

read_writer_arguments() {
  local name value starts_spark=yes
  [[ $1 != update ]] || starts_spark=
  while (($#)); do
    name=${1%%=*}
    case $name in
      --) args+=("$@") && break ;;
      -h | --help) args+=("$@") && return ;;
      --to) starts_spark=yes && args+=("$1") ;;
      --supervise) submit_args+=("$1") ;;
      --master | --engine | --conf | --index | --run-id | --output | --status-file | \
        --deploy-mode | --name | --queue | \
        --driver-memory | --driver-cores | --driver-java-options | --driver-class-path | \
        --driver-library-path | --executor-memory | --executor-cores | --num-executors | \
        --total-executor-cores | --jars | --packages | --exclude-packages | --repositories | \
        --files | --archives | --properties-file | --proxy-user | --principal | --keytab)
        if [[ $1 == *=* ]]; then
          value=${1#*=}
        else
          (($# > 1)) || fail 2 "$name needs a value."
          value=$2
          shift
        fi
        take_option "$name" "$value"
        ;;
      *) args+=("$1") ;;
    esac
    shift
  done
  # A driver on the cluster cannot write on this machine, so there the launcher writes the status.
  [[ -z $status_file || $deploy_mode == cluster ]] ||
    args=("${args[0]}" --status-file "$status_file" "${args[@]:1}")
  if [[ -z $starts_spark || $engine == [jJ][vV][mM] ]]; then
    mode=build
  elif [[ -z $master || $master == local || $master == local\[* ]]; then
    mode=spark
  else
    mode=cluster
  fi
}

take_option() {
  case $1 in
    --master) master=$2 starts_spark=yes ;;
    --engine) engine=$2 starts_spark=yes ;;
    --index) index=$2 ;;
    --run-id) run_id=$2 ;;
    --output) output=$2 ;;
    --deploy-mode) deploy_mode=$2 ;;
    --driver-memory) driver_memory=$2 ;;
    --driver-java-options) driver_options=$2 ;;
    --properties-file) properties_file=$2 ;;
  esac
  case $1 in
    --packages | --exclude-packages | --repositories | --properties-file | --driver-class-path | \
      --driver-library-path | --driver-java-options | --proxy-user | --principal | --keytab)
      access_args+=("$1" "$2")
      ;;
  esac
  case $1 in
    --master | --engine | --index | --run-id | --output) args+=("$1" "$2") ;;
    --jars) extra_jars+=,$2 ;;
    --status-file) ;;
    --conf) take_conf "$2" ;;
    *) submit_args+=("$1" "$2") ;;
  esac
}

take_conf() {
  case $1 in
    spark.master=*) take_option --master "${1#*=}" ;;
    spark.submit.deployMode=*) take_option --deploy-mode "${1#*=}" ;;
    spark.driver.memory=*) take_option --driver-memory "${1#*=}" ;;
    spark.driver.extraJavaOptions=*) take_option --driver-java-options "${1#*=}" ;;
    spark.jars=*) take_option --jars "${1#*=}" ;;
    *) confs+=("$1") ;;
  esac
}

# Sets spark_settings to the KEY=VALUE pairs of a file such as conf/spark-defaults.conf.
read_spark_settings() {
  local line setting='^([^#=:[:space:]]+)[[:space:]]*[=:]?[[:space:]]*(.*)$'
  spark_settings=()
  while read -r line || [[ -n $line ]]; do
    [[ ! ${line%$'\r'} =~ $setting ]] || spark_settings+=("${BASH_REMATCH[1]}=${BASH_REMATCH[2]}")
  done <"$1"
}
