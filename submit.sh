#!/usr/bin/env bash
# Runs treemerge:   ./submit.sh [SPARK-SUBMIT OPTIONS] COMMAND ...      (try --help)
#
# Hands over to your spark-submit if there is one, in SPARK_HOME or on PATH; otherwise runs the
# Spark that comes with treemerge. In a checkout it first builds whatever is out of date.
#
#   TREEMERGE_SPARK=embedded   ignore an installed spark-submit
#   TREEMERGE_PROFILE=NAME     take conf/NAME.conf, in place of the one that suits the master
#   TREEMERGE_LOG=FILE         where Spark's messages and stack traces go
#   TREEMERGE_QUICK_START=off  do not make or use the archive of classes that speeds up each start
#
# Written for bash 3.2, which macOS ships; there, "set -u" trips over empty arrays.
set -eo pipefail

readonly MAIN_CLASS=org.treemerge.internal.cli.Main
readonly TRAINING_CLASS=org.treemerge.internal.cli.TrainingRun
readonly VECTOR_MODULE=--add-modules=jdk.incubator.vector
readonly DEFAULT_HEAP=-XX:MaxRAMPercentage=60

fail() {
  echo "error: $2" >&2
  exit "$1"
}

# Sets $resolved to the file that the path $1 leads to.
resolve() {
  local target
  resolved=$1
  [[ $resolved == /* ]] || resolved=$PWD/$resolved
  while [[ -L $resolved ]]; do
    target=$(readlink "$resolved")
    [[ $target == /* ]] || target=${resolved%/*}/$target
    resolved=$target
  done
}

find_installation() {
  resolve "${BASH_SOURCE[0]}"
  home=$(cd -P "${resolved%/*}" && pwd)
  if [[ -f $home/pom.xml ]]; then lib=$home/job/target; else lib=$home/lib; fi
  jar=$lib/treemerge.jar
}

find_java() {
  local line
  if [[ -n $JAVA_HOME ]]; then java=$JAVA_HOME/bin/java; else java=$(command -v java) || true; fi
  [[ -x $java ]] || fail 1 "found no Java${JAVA_HOME:+ in JAVA_HOME ($JAVA_HOME)}. Install a JDK, version 17 or later."
  resolve "$java"
  java=$resolved
  java_version=17 java_release=''
  [[ -r ${java%/bin/java}/release ]] || return 0
  while read -r line; do
    if [[ $line =~ ^JAVA_VERSION=\"(1\.)?([0-9]+) ]]; then java_version=${BASH_REMATCH[2]} java_release=$line; fi
  done <"${java%/bin/java}/release"
  ((java_version >= 17)) || fail 1 "$java is Java $java_version; treemerge needs 17 or later. Set JAVA_HOME to one."
}

# In the ASCII locale of cron or a container, Java can open no file with an accent in its name.
choose_locale() {
  if [[ $OSTYPE == linux* && $'\303\251' != [[:alpha:]]* ]]; then { export LC_ALL=C.UTF-8; } 2>/dev/null; fi
}

find_spark_submit() {
  spark_submit=
  if [[ $TREEMERGE_SPARK == embedded ]]; then
    return
  elif [[ -n $SPARK_HOME && -x $SPARK_HOME/bin/spark-submit ]]; then
    spark_submit=$SPARK_HOME/bin/spark-submit
  elif hash spark-submit 2>/dev/null; then
    spark_submit=spark-submit
  fi
}

# Runs a command while holding the lock $1: a link to its owner's process, so a dead one is seen.
with_lock() {
  local lock=$1 owner status=0
  shift
  until ln -s "$$" "$lock" 2>/dev/null; do
    owner=$(readlink "$lock") || [[ -w ${lock%/*} ]] || fail 1 "cannot write to ${lock%/*}."
    if [[ -z $owner || -d /proc/$owner ]] || kill -0 "$owner" 2>/dev/null; then sleep 1; else rm -f "$lock"; fi
  done
  "$@" || status=$?
  rm -f "$lock"
  return "$status"
}

jar_is_stale() {
  [[ -f $home/pom.xml ]] || return 1
  [[ -f $jar && -d $lib/spark/jars ]] || return 0
  [[ -n $(find "$home"/{,engine/,job/}pom.xml "$home"/{engine,job}/src/main -newer "$jar" -print -quit) ]]
}

build() {
  jar_is_stale || return 0
  hash mvn 2>/dev/null || fail 1 "treemerge must be built, and Maven (mvn) is not on PATH. Install it, or use a release archive."
  echo "Building treemerge (the first time, this also downloads Spark) ..." >&2
  # A pom may name other versions, and two versions of a jar must not share the class path.
  if [[ $home/pom.xml -nt $jar || $home/job/pom.xml -nt $jar ]]; then rm -rf "$lib/spark"; fi
  if ! (cd "$home" && MAVEN_OPTS="-XX:TieredStopAtLevel=1 -XX:+UseSerialGC $MAVEN_OPTS" \
    mvn -B -q -pl job -am -Dmaven.test.skip -Dassembly.skipAssembly package) </dev/null >"$lib/build.log" 2>&1; then
    tail -n 30 "$lib/build.log" >&2
    fail 1 "the build failed. All of Maven's output is in $lib/build.log."
  fi
}

build_if_needed() {
  if jar_is_stale; then
    if mkdir -p "$lib" 2>/dev/null && [[ -w $lib ]]; then
      with_lock "$lib/build.lock" build
    elif [[ -f $jar ]]; then
      echo "warning: the sources are newer than $jar, which cannot be written; running it as it is." >&2
    fi
  fi
  [[ -f $jar ]] || fail 1 "$jar is missing. Run 'mvn package' in a checkout that you can write to."
}

# Takes note of one KEY=VALUE for Spark. Later ones win.
add_setting() {
  case $1 in
    spark.master=*) master=${1#*=} ;;
    spark.submit.deployMode=*) deploy_mode=${1#*=} ;;
    spark.driver.memory=*) driver_memory=${1#*=} ;;
    spark.driver.extraJavaOptions=*) driver_options=${1#*=} ;;
    spark.jars* | spark.files* | spark.driver.extra*Path=*) needs_launcher=true settings+=("$1") ;;
    *=*) settings+=("$1") ;;
    *) fail 2 "--conf takes KEY=VALUE, not '$1'." ;;
  esac
}

add_settings_from() {
  local line
  [[ -r $1 ]] || fail 2 "cannot read the settings in $1."
  while read -r line || [[ -n $line ]]; do
    if [[ ${line%$'\r'} =~ ^([^#=[:space:]]+)[=[:space:]]+(.*)$ ]]; then
      add_setting "${BASH_REMATCH[1]}=${BASH_REMATCH[2]}"
    fi
  done <"$1"
}

# Sorts the arguments into settings, other options for spark-submit, and the command.
parse_arguments() {
  local properties_file
  master='' deploy_mode='' driver_memory='' driver_options='' needs_launcher=false
  settings=() submit_options=()
  while [[ $1 == -* ]]; do
    if [[ $1 == --*=* ]]; then set -- "${1%%=*}" "${1#*=}" "${@:2}"; fi
    case $1 in
      -h | --help | -V | --version) break ;;
      -v | --verbose | --supervise | --load-spark-defaults)
        needs_launcher=true submit_options+=("$1")
        shift
        continue
        ;;
      --master) add_setting "spark.master=$2" ;;
      --deploy-mode) add_setting "spark.submit.deployMode=$2" ;;
      --driver-memory) add_setting "spark.driver.memory=$2" ;;
      --driver-java-options) add_setting "spark.driver.extraJavaOptions=$2" ;;
      --conf | -c) add_setting "$2" ;;
      --properties-file) properties_file=$2 submit_options+=("$1" "$2") ;;
      --archives | --driver-* | --exclude-packages | --executor-* | --files | --jars | --keytab | --name | \
        --num-executors | --packages | --principal | --proxy-user | --queue | --repositories | --total-executor-cores)
        needs_launcher=true submit_options+=("$1" "$2")
        ;;
      *) fail 2 "'$1' is not an option of spark-submit. treemerge's own options go after the command: see --help." ;;
    esac
    (($# > 1)) || fail 2 "$1 needs a value."
    shift 2
  done
  command=("$@")
  if [[ -n $properties_file ]]; then
    local given=("${settings[@]}") given_master=$master given_mode=$deploy_mode
    local given_memory=$driver_memory given_options=$driver_options
    add_settings_from "$properties_file"
    settings+=("${given[@]}")
    master=${given_master:-$master} deploy_mode=${given_mode:-$deploy_mode}
    driver_memory=${given_memory:-$driver_memory} driver_options=${given_options:-$driver_options}
  fi
}

# Puts the defaults and the profile from conf/ ahead of the user's own settings.
add_defaults() {
  local given=("${settings[@]}") profile=$TREEMERGE_PROFILE
  local given_master=$master given_mode=$deploy_mode given_memory=$driver_memory given_options=$driver_options
  if [[ -n $profile ]]; then
    :
  elif [[ $master == local* || (-z $master && -z $spark_submit) ]]; then
    profile=laptop
  elif [[ -f /mnt/var/lib/info/job-flow.json ]]; then
    profile=emr
  elif [[ $master == yarn ]]; then
    profile=yarn
  fi
  settings=()
  add_settings_from "$home/conf/spark-defaults.conf"
  if [[ -n $profile ]]; then add_settings_from "$home/conf/$profile.conf"; fi
  settings+=("${given[@]}")
  master=${given_master:-$master} deploy_mode=${given_mode:-$deploy_mode}
  driver_memory=${given_memory:-$driver_memory} driver_options=${given_options:-$driver_options}
  if [[ $profile == laptop ]]; then export SPARK_LOCAL_IP=127.0.0.1 SPARK_LOCAL_HOSTNAME=localhost; fi
}

# Sets $scratch, a name of this run's own in a private folder, and the driver's log and terminal.
prepare_driver() {
  local folder=${TMPDIR:-/tmp}
  folder=${folder%/}/treemerge-$UID
  [[ -d $folder ]] || mkdir -m 700 "$folder" 2>/dev/null || true
  [[ -O $folder && ! -L $folder ]] || folder=$(mktemp -d) || fail 1 "cannot make a folder for logs. Set TMPDIR."
  scratch=$folder/run-$$-$RANDOM
  driver_flags=("-Dlog4j2.configurationFile=$home/conf/log4j2.properties" "-Dtreemerge.log=${TREEMERGE_LOG:-$scratch.log}")
  if [[ -t 2 && $TERM != dumb ]]; then driver_flags+=(-Dtreemerge.terminal=true); fi
}

# The JVM announces the vector module and the compiler directives, and has no switch for that.
drop_announcements() {
  local line
  trap '' INT TERM
  while IFS= read -r line; do
    [[ $line == "WARNING: Using incubator modules"* || $line == *"compiler directives added" ]] || printf '%s\n' "$line"
  done
  printf '%s' "$line"
}

# Becomes the JVM. treemerge's own messages go past the filter, so that none arrives late.
exec_jvm() {
  exec "${jvm[@]}" -XX:+DisplayVMOutputToStderr -Dtreemerge.stderr=3 "$@" 3>&2 2> >(drop_announcements >&2)
}

# Completes $submit_options as spark-submit takes them, up to the command's last word.
complete_submit_options() {
  local setting flag java_options=$VECTOR_MODULE
  if [[ $deploy_mode != cluster ]]; then
    for flag in "${driver_flags[@]}"; do java_options+=" \"$flag\""; done
  fi
  for setting in "${settings[@]}"; do submit_options+=(--conf "$setting"); done
  if [[ -n $master ]]; then submit_options+=(--master "$master"); fi
  if [[ -n $deploy_mode ]]; then submit_options+=(--deploy-mode "$deploy_mode"); fi
  if [[ -n $driver_memory ]]; then submit_options+=(--driver-memory "$driver_memory"); fi
  submit_options+=(--driver-java-options "$java_options $driver_options" --class "$MAIN_CLASS" "$jar" "${command[@]}")
}

run_with_spark_submit() {
  complete_submit_options
  exec "$spark_submit" "${submit_options[@]}"
}

# Sets $jvm to the java command for a driver, less its class path and main class.
choose_jvm() {
  jvm=("$java" "@$home/conf/jvm.options")
  class_path="$jar:$lib/spark/jars/*" archive_flags=()
  compiler_flags=(
    -XX:+UnlockDiagnosticVMOptions "-XX:CompilerDirectivesFile=$home/conf/compiler-directives.json"
    # The kernels are sure to be hot, so they need not prove it for long.
    -XX:CompileCommand=quiet '-XX:CompileCommand=CompileThresholdScaling,org/treemerge/internal/kernel/*.*,0.1'
    # Compile a method in the middle of a loop only once the loop has cost as much as the compiling.
    -XX:Tier4BackEdgeThreshold=2000000
  )
  # These JDKs have Hadoop ask for a permission that they deny by default.
  if ((java_version > 17 && java_version < 24)); then jvm+=(-Djava.security.manager=allow); fi
}

choose_heap() {
  # Growing from the usual start, a 64th of the memory, takes several full collections.
  jvm+=(-XX:InitialRAMPercentage=16)
  if [[ -z $driver_memory ]]; then
    # The first touch of a page is dear, so in a heap this large keep the young generation small.
    jvm+=("$DEFAULT_HEAP" -XX:NewRatio=24)
  elif [[ $driver_memory =~ ^([0-9]+[kKmMgGtT])[bB]?$ ]]; then
    jvm+=("-Xmx${BASH_REMATCH[1]}")
  else
    fail 2 "--driver-memory takes a size such as 800m or 8g, not '$driver_memory'."
  fi
}

# An archive carries the time of the jar that it was made from.
archive_is_current() {
  [[ -f $archive && ! $archive -nt $jar && ! $archive -ot $jar ]]
}

make_archive() {
  archive_is_current && return
  echo "Preparing for quick starts (once, for about ten seconds) ..." >&2
  mkdir "$scratch.training" || return
  # A JVM that cannot make one leaves an empty archive, so that it is not asked again.
  "${jvm[@]}" "$DEFAULT_HEAP" "${driver_flags[@]}" "-Dtreemerge.log=$scratch.training/log" "-Dspark.master=local[2]" \
    "-XX:ArchiveClassesAtExit=$archive.new" -cp "$class_path" "$TRAINING_CLASS" "$scratch.training" \
    </dev/null >/dev/null 2>&1 || { rm -f "$archive.new" && : >"$archive.new"; }
  rm -rf "$scratch.training"
  touch -r "$jar" "$archive.new" && mv -f "$archive.new" "$archive"
}

# Class-data sharing: the JVM maps Spark's classes from one file, already parsed and verified.
use_class_archive() {
  local folder=$lib key
  [[ $TREEMERGE_QUICK_START != off ]] || return 0
  # JDK 17 crashes when an agent or the flight recorder asks for the bytes of some archived classes.
  case "$driver_options ${settings[*]} $JAVA_TOOL_OPTIONS $JDK_JAVA_OPTIONS $_JAVA_OPTIONS" in
    *-javaagent:* | *-agentlib:* | *-agentpath:* | *StartFlightRecording*) return 0 ;;
  esac
  [[ -w $folder ]] || folder=${scratch%/*}
  key=$(cksum <<<"$java $java_release $jar")
  archive=$folder/classes-${key%% *}.jsa
  archive_is_current || with_lock "$archive.lock" make_archive || return 0
  if [[ -s $archive ]]; then archive_flags=("-XX:SharedArchiveFile=$archive"); fi
}

# The usual case, and the quickest: the driver is the only JVM.
run_embedded() {
  local setting user_flags
  use_class_archive
  choose_heap
  jvm+=("${compiler_flags[@]}" "${archive_flags[@]}")
  for setting in "${settings[@]}"; do jvm+=("-D$setting"); done
  read -r -a user_flags <<<"$driver_options"
  exec_jvm "${driver_flags[@]}" "${user_flags[@]}" "-Dspark.master=${master:-local[*]}" \
    -cp "$class_path${HADOOP_CONF_DIR:+:$HADOOP_CONF_DIR}" "$MAIN_CLASS" "${command[@]}"
}

# Spark's own SparkSubmit, from the embedded jars. Workers look for them in a SPARK_HOME.
run_with_embedded_spark_submit() {
  local word words=() kept=()
  [[ $master != yarn && $master != k8s:* ]] ||
    fail 2 "--master $master needs the cluster's own spark-submit. Put it on PATH, or set SPARK_HOME."
  export SPARK_HOME=$scratch.spark SPARK_SCALA_VERSION=2.12 SPARK_CONF_DIR=$home/conf
  # Each holds the logs of a run's executors, and their copies of the jar.
  find "${scratch%/*}" -maxdepth 1 -name 'run-*.spark' -mtime +30 -exec rm -rf {} + 2>/dev/null || true
  mkdir "$SPARK_HOME"
  ln -s "$lib/spark/jars" "$SPARK_HOME/jars"
  : >"$SPARK_HOME/RELEASE"
  if [[ $master == local* ]]; then
    use_class_archive
    # These executors share the machine's cores, so spare them what the driver is spared.
    # The archive serves only a class path that starts as its own did.
    jvm+=("${compiler_flags[@]}" "${archive_flags[@]}")
    settings=(
      "spark.executor.defaultJavaOptions=$(printf '"%s" ' "${compiler_flags[@]}" "${archive_flags[@]}")"
      "spark.driver.extraClassPath=$class_path" "spark.executor.extraClassPath=$class_path" "${settings[@]}"
    )
  fi
  choose_heap
  complete_submit_options
  # The launcher prints a line of its own, then the java command, each word ended by a NUL.
  while IFS= read -r -d '' word; do words+=("$word"); done < <(
    "$java" -Xmx128m -XX:TieredStopAtLevel=1 -cp "$lib/spark/jars/*" org.apache.spark.launcher.Main \
      org.apache.spark.deploy.SparkSubmit "${submit_options[@]}" | tail -n +2
  )
  ((${#words[@]} > 0)) || fail 2 "Spark did not accept the options before the command."
  for word in "${words[@]:1}"; do
    # Without --driver-memory, the launcher asks for 1 GB whatever the machine has.
    [[ $word == -Xmx1g && -z $driver_memory ]] || kept+=("$word")
  done
  exec_jvm "${kept[@]}"
}

choose_locale
find_installation
find_spark_submit
parse_arguments "$@"
add_defaults
if [[ -z $spark_submit ]] || jar_is_stale; then find_java; fi
build_if_needed
prepare_driver
if [[ -n $spark_submit ]]; then run_with_spark_submit; fi
choose_jvm
if [[ $needs_launcher == false && $deploy_mode != cluster && ${master:-local} =~ ^local(\[.*\])?$ ]]; then
  run_embedded
fi
run_with_embedded_spark_submit
