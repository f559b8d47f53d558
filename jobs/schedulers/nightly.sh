#!/bin/sh
# Plans, and replaces the control system's files only if that succeeded. See crontab beside this file.
#   nightly.sh JOB OUTPUT SCHEDULE_FILE [RULES_FILE]
set -eu
dwell=$(dirname "$0")/../../bin/dwell

# One line of JSON a night, for the log. Any exit code but 0 ends the script with that code.
"$dwell" plan "$1" --output "$2" --json

# --current keeps every shift that has not ended, also a night shift that began before midnight.
"$dwell" export "$2" --current --to "$3"
if [ $# -ge 4 ]; then
  "$dwell" export "$2" --rules --current --to "$4"
fi
