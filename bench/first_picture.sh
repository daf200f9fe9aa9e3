#!/usr/bin/env bash
# Runs inside Xvfb, whose screen is a file in the folder given. Starts the command that follows, and prints the seconds
# until the screen has a picture's worth of colours.
set -euo pipefail

start=$EPOCHREALTIME
"${@:2}" &
program=$!
trap 'kill -TERM "$program" && wait "$program" || true' EXIT
[[ -f $1/Xvfb_screen0 ]]
until ((SECONDS > 20 || $(od -An -v -tx4 -w4 -j 1500000 -N 5120 "$1/Xvfb_screen0" | sort -u | wc -l) > 30)); do sleep 0.02; done
awk -v start="$start" -v end="$EPOCHREALTIME" 'BEGIN { print end - start }'
