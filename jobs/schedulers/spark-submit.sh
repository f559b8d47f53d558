#!/bin/sh
# Plans on a cluster with Spark 4.0 or later. The logs and the output must be where every executor
# can reach them. In client mode the exit code and the JSON summary come back to the caller.
#   spark-submit.sh JAR JOB [FLAG...]
set -eu
jar=$1
shift

exec spark-submit --master "${SPARK_MASTER:-yarn}" --deploy-mode client \
  --executor-cores 4 --executor-memory 4g --driver-memory 2g \
  "$jar" plan "$@" --json
