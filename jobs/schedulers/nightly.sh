#!/bin/sh
# Plans, and replaces the control system's file only if that succeeded. See crontab beside this file.
#   nightly.sh JOB OUTPUT FILE
set -eu
dwell=$(dirname "$0")/../../bin/dwell

# One line of JSON a night, for the log. Any exit code but 0 ends the script with that code.
"$dwell" plan "$1" --output "$2" --json
"$dwell" export "$2" --from "$(date +%F)" --to "$3"
