# shellcheck shell=bash disable=SC2154 # submit/kingpost sets the variables.
# In a checkout, builds the jars when they are missing or older than their sources.

# The file "building" outlives a build that fails or is killed, whose jar may be half written.
jars_are_fresh() {
  [[ -f $jar && -d $lib/spark ]] || return 1
  [[ -z $(cd "$home" && find pom.xml ./*/pom.xml ./*/src/main src/main -newer "$jar") ]] &&
    [[ ! -e $lib/building ]]
}

build_jars() {
  jars_are_fresh && return
  type -P mvn >/dev/null || fail 1 "The jars must be built, and there is no mvn. Install Maven."
  say "Building the jars; the log is $lib/maven.log."
  : >"$lib/building"
  # A changed POM may name other versions, which would lie beside the old ones.
  if [[ -f $jar && -n $(cd "$home" && find pom.xml ./*/pom.xml -newer "$jar") ]]; then
    rm -rf "$lib/spark" "$lib"/graphframes-* "$lib"/*.jsa
  fi
  # A command that is still running keeps the old file.
  rm -f "$jar"
  if ! (cd "$home" && mvn --batch-mode --quiet -pl src -am -Dmaven.test.skip package) \
    </dev/null >"$lib/maven.log" 2>&1; then
    tail -n 30 "$lib/maven.log" >&2
    fail 1 "Maven could not build the jars; the log is $lib/maven.log."
  fi
  # A source that was saved during the build must count as newer.
  touch -r "$lib/building" "$jar"
  rm "$lib/building"
}

ensure_jars() {
  if [[ ! -f $home/pom.xml ]]; then
    [[ -f $jar ]] || fail 1 "$jar is missing. Unpack Kingpost again."
  elif ! jars_are_fresh; then
    mkdir -p "$lib"
    locked "$lib/maven.lock" build_jars
  fi
}
