"""What size.py and startup.py share: timing a command, and Spark applications started the plain way."""

import os
import subprocess
import sys
import time
from pathlib import Path
from typing import NamedTuple

CHECKOUT = Path(__file__).resolve().parent.parent
SUBMIT = CHECKOUT / "submit.sh"
SPARK_JARS = CHECKOUT / "job/target/spark/jars"
PACKAGE = "org.treemerge.internal.bench"
LOOPBACK = {"SPARK_LOCAL_IP": "127.0.0.1", "SPARK_LOCAL_HOSTNAME": "localhost"}


class Outcome(NamedTuple):
    seconds: float
    cpu_seconds: float
    out: str


def run(*words: object) -> Outcome:
    """Runs a command on the embedded Spark's jars, and ends the benchmark if it fails."""
    environment = {**os.environ, **LOOPBACK, "TREEMERGE_SPARK": "embedded"}
    command = [str(word) for word in words]
    before, start = os.times(), time.perf_counter()
    done = subprocess.run(command, capture_output=True, text=True, env=environment)
    seconds, after = time.perf_counter() - start, os.times()
    if done.returncode != 0:
        sys.exit(f"{' '.join(command)}\nexited with {done.returncode}:\n{done.stderr[-3000:]}")
    cpu = after.children_user + after.children_system - before.children_user - before.children_system
    return Outcome(seconds, cpu, done.stdout)


def jdk_tool(name: str) -> str:
    home = os.environ.get("JAVA_HOME")
    return f"{home}/bin/{name}" if home else name


def plain_spark_command(name: str, folder: Path) -> list[str]:
    """Builds a class of this module, and gives the java command that spark-submit would start it with."""
    source = CHECKOUT / "bench/src/main/java" / PACKAGE.replace(".", "/") / f"{name}.java"
    classes, jar, jars = folder / name, folder / f"{name}.jar", f"{SPARK_JARS}/*"
    run(jdk_tool("javac"), "-proc:none", "-cp", jars, "-d", classes, source)
    run(jdk_tool("jar"), "--create", "--file", jar, "-C", classes, ".")
    launcher = run(
        "env", f"SPARK_HOME={SPARK_JARS.parent}", "SPARK_SCALA_VERSION=2.12",
        jdk_tool("java"), "-cp", jars, "org.apache.spark.launcher.Main", "org.apache.spark.deploy.SparkSubmit",
        "--master", "local[*]", "--class", f"{PACKAGE}.{name}", jar)
    # The launcher prints a line of its own, then the command, each word ended by a NUL.
    return launcher.out.split("\n", 1)[1].split("\0")[:-1]
