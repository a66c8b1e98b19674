# shellcheck shell=bash disable=SC2154 # The launcher's parts share their variables.
# Class-data archives: classes that the JVM maps ready parsed and verified, instead of loading them
# from jars. Each is made on first use. One that is missing or does not fit only costs time.

# name_archive KIND FILE: sets archive to a path that is particular to this JVM and this jar, or
# fails if archives are off or have no place.
name_archive() {
  local folder=$lib key
  [[ $KINGPOST_CDS != off ]] || return
  if [[ ! -w $folder ]]; then
    folder=${XDG_CACHE_HOME:-$HOME/.cache}/kingpost
    mkdir -p "$folder" 2>/dev/null && [[ -w $folder ]] || return
  fi
  # shellcheck disable=SC2012 # Sizes and times are wanted, and stat differs between systems.
  key=$(TZ=UTC0 LC_ALL=C ls -lLn "$java" "$2" | cksum)
  archive=$folder/$1-${key%% *}.jsa
}

# dump_archive CLASS_PATH [PREFIX...] archives the classes in $archive.classes; the caller holds a
# lock. An empty archive records a failure, so that it is paid for once.
dump_archive() {
  local draft=$archive.draft
  "${@:2}" "$java" -Xshare:dump -XX:SharedClassListFile="$archive.classes" \
    -XX:SharedArchiveFile="$draft" -cp "$1" </dev/null >/dev/null 2>&1 ||
    { (($? < 128)) && rm -f "$draft" && : >"$draft"; } || return
  mv -f "$draft" "$archive"
  rm -f "$archive.classes"
}

# The application's archive holds what a rehearsal of the commands loads.
make_application_archive() {
  [[ ! $archive -nt $jar ]] || return 0
  find "${archive%/*}" -maxdepth 1 -name 'application-*.jsa' ! -newer "$jar" -delete
  "$java" -XX:DumpLoadedClassList="$archive.classes" -XX:TieredStopAtLevel=1 -cp "$jar" \
    io.kingpost.cli.Rehearsal </dev/null >/dev/null 2>&1 || true
  dump_archive "$jar"
}

use_application_archive() {
  name_archive application "$jar" || return 0
  [[ $archive -nt $jar ]] || locked "${archive%/*}/archive.lock" make_application_archive || true
  [[ ! -s $archive ]] || jvm_options+=(-XX:SharedArchiveFile="$archive")
}

# Spark's archive holds what the first successful run loaded from Spark's jars. Those lead the
# class path, so it outlasts a new application jar. Sets class_list if this run is to record.
use_spark_archive() {
  local core=("$lib"/spark/spark-core_*.jar)
  name_archive spark "${core[0]}" || return 0
  if [[ -s $archive ]]; then
    jvm_options+=(-XX:SharedArchiveFile="$archive")
  elif [[ ! -e $archive ]]; then
    class_list=$archive.$$.classes
    jvm_options+=(-XX:DumpLoadedClassList="$class_list")
  fi
}

make_spark_archive() {
  if [[ -e $archive ]]; then
    rm -f "$class_list"
  else
    mv -f "$class_list" "$archive.classes"
    dump_archive "$spark_path" nice -n 19
  fi
}

# record_spark_run COMMAND...: runs it as exec would. Making Spark's archive then takes longer than
# a small build, so nobody waits for it.
record_spark_run() {
  local child code=0
  "$@" <&0 &
  child=$!
  trap 'kill "$child" 2>/dev/null; wait "$child" || :; rm -f "$class_list"; exit 143' HUP INT TERM
  wait "$child" || code=$?
  trap - HUP INT TERM
  if ((code == 0)) && grep -qs scheduler/ResultTask "$class_list"; then
    say "Saving Spark's classes in the background, once, so that later runs start sooner."
    (
      exec </dev/null >/dev/null 2>&1
      locked "${archive%/*}/spark-archive.lock" make_spark_archive
    ) &
  else
    rm -f "$class_list"
  fi
  exit "$code"
}
