# Shared by the scripts beside it. Sets home, and on request java and lib.
home=$(CDPATH= cd -P -- "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

fail() {
  echo "chela: $*" >&2
  exit 1
}

find_java() {
  java=${JAVA_HOME:+$JAVA_HOME/bin/}java
  command -v "$java" >/dev/null || fail "expected Java 17 or newer as $java, found none"
}

# An unpacked archive has lib/. A checkout is built on first use, and again when its source changes.
find_lib() {
  lib=$home/lib
  [[ -f $lib/chela.jar ]] && return
  lib=$home/spark-jobs/target/lib
  is_built && return
  command -v mvn >/dev/null || fail "expected Maven (mvn) to build Chela, found none"
  mkdir -p "$home/target"
  (
    command -v flock >/dev/null && flock 9
    is_built && exit
    echo "Building Chela. The first time, Maven downloads Spark." >&2
    cd "$home"
    mvn --batch-mode -Dmaven.test.skip package >target/build.log 2>&1 </dev/null
  ) 9>"$home/target/build.lock" || {
    grep -m 10 ERROR "$home/target/build.log" >&2
    fail "the build failed; see $home/target/build.log"
  }
}

is_built() {
  [[ -f $lib/chela.jar && -z $(find "$home/pom.xml" "$home"/*/pom.xml "$home"/*/src/main \
    -newer "$lib/chela.jar" -print -quit) ]]
}
